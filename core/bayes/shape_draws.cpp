#include "bayes/shape_draws.hpp"

#include <algorithm>

#include "numerics/dual.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

/// Near the border between two shapes, a turn lies beyond what a double can hold. It is reported at this limit.
constexpr double furthest_log_turn = 690;

struct ShapeTotal {
  double shape, weight;
};

std::vector<ShapeTotal> shape_totals(std::span<const double> shapes, std::span<const double> weights) {
  std::vector<ShapeTotal> totals;
  double sum = 0;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    auto total = std::find_if(totals.begin(), totals.end(), [&](const ShapeTotal& t) { return t.shape == shapes[i]; });
    if (total == totals.end()) total = totals.insert(total, {shapes[i], 0});
    const double weight = weights.empty() ? 1 : weights[i];
    total->weight += weight;
    sum += weight;
  }
  for (ShapeTotal& total : totals) total.weight /= sum;
  return totals;
}

void keep_worst(Mixing& worst, Mixing found, double share) {
  worst = {std::max(worst.rhat, found.rhat), std::min(worst.ess, share * found.ess)};
}

TurnSummary turn_summary(TurnKind kind, std::vector<double> ascending, const ShapeRequest& request) {
  const auto count = static_cast<double>(ascending.size());
  const auto after = std::upper_bound(ascending.begin(), ascending.end(), request.log_last);
  const auto within = std::lower_bound(ascending.begin(), ascending.end(), request.log_first);
  TurnSummary turn{.kind = kind,
                   .probability = count / static_cast<double>(request.shape_draws.shape.size()),
                   .beyond_data = static_cast<double>(ascending.end() - after) / count,
                   .before_data = static_cast<double>(within - ascending.begin()) / count};
  if (request.with_density) turn.density = kernel_density(ascending, -furthest_log_turn, furthest_log_turn);
  for (double& x : turn.density.x) x = std::exp(x);
  for (double& x : ascending) x = std::exp(x);
  turn.summary = summary_of_sorted(ascending, request.level);
  return turn;
}

}  // namespace

void ShapeDraws::add(const HazardShape& shape) {
  const auto first = [&](TurnKind kind) {
    const std::optional<double> turn = shape.first(kind);
    return turn && !std::isnan(*turn) ? std::clamp(*turn, -furthest_log_turn, furthest_log_turn) : infinity;
  };
  this->shape.push_back(shape.code());
  log_minimum.push_back(first(TurnKind::minimum));
  log_maximum.push_back(first(TurnKind::maximum));
}

void ShapeDraws::add(const ShapeDraws& from, std::size_t draw) {
  for (const auto column : {&ShapeDraws::shape, &ShapeDraws::log_minimum, &ShapeDraws::log_maximum}) {
    (this->*column).push_back((from.*column)[draw]);
  }
}

std::vector<ShapeShare> shape_shares(std::span<const double> shapes, std::span<const double> weights) {
  std::vector<ShapeShare> shares;
  for (const auto& [shape, weight] : shape_totals(shapes, weights))
    shares.push_back({shape_name(static_cast<int>(shape)), weight});
  return shares;
}

ShapeSummary summarise_shapes(const ShapeRequest& request) {
  const ShapeDraws& shape_draws = request.shape_draws;
  ShapeSummary result{.shapes = shape_shares(shape_draws.shape), .mixing = {0, infinity}};
  std::vector<double> series(shape_draws.shape.size());
  for (const auto& [shape, probability] : shape_totals(shape_draws.shape, {})) {
    if (request.chains == 0 || probability < 0.01 || probability > 0.99) continue;
    for (std::size_t i = 0; i < series.size(); ++i) series[i] = shape_draws.shape[i] == shape ? 1 : 0;
    keep_worst(result.mixing, mixing_of(series, request.chains), 1);
  }
  for (const TurnKind kind : {TurnKind::minimum, TurnKind::maximum}) {
    const std::vector<double>& turns = shape_draws.log_turns(kind);
    std::vector<double> present = turns;
    std::erase(present, infinity);
    if (present.empty()) continue;
    present = sorted(present);
    const TurnSummary& turn = result.turns.emplace_back(turn_summary(kind, present, request));
    const double median = quantile_of_sorted(present, 0.5);
    if (request.chains == 0 || turn.probability < 0.2 || median == present.back()) continue;
    // The error of the median is that of this series' mean; only the draws that have a turn count towards its size.
    for (std::size_t i = 0; i < series.size(); ++i) series[i] = turns[i] == infinity ? 0 : turns[i] <= median ? -1 : 1;
    keep_worst(result.mixing, mixing_of(series, request.chains), turn.probability);
  }
  return result;
}

}  // namespace hazardscope
