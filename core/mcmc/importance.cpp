#include "mcmc/importance.hpp"

#include <algorithm>
#include <cmath>

#include "mcmc/autocovariance.hpp"
#include "mcmc/convergence.hpp"
#include "numerics/lanes.hpp"
#include "numerics/log_space.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

template <class Function>
double sum_over(std::span<const double> values, Function function) {
  lanes::Pair sum{};
  for (std::size_t i = 0; i + 1 < values.size(); i += 2) sum += function(lanes::load(&values[i]));
  return lanes::sum(sum) + (values.size() % 2 == 1 ? function(lanes::both(values.back()))[0] : 0);
}

/// The positions of the `count` largest values, ascending.
std::vector<std::uint32_t> largest_of(std::span<const double> values, std::size_t count) {
  std::vector<double> high(values.begin(), values.end());
  place_ranks(high, std::array{values.size() - count});
  const double least = high[values.size() - count];
  high.clear();
  std::vector<std::uint32_t> positions;
  for (std::uint32_t i = 0; i < values.size(); ++i) {
    if (values[i] < least) continue;
    high.push_back(values[i]);
    positions.push_back(i);
  }
  std::vector<std::uint32_t> order = ascending_order(high);
  order.erase(order.begin(), order.end() - static_cast<std::ptrdiff_t>(count));
  for (std::uint32_t& i : order) i = positions[i];
  return order;
}

struct ParetoTail {
  double shape, scale;
};

/// Zhang and Stephens's (2009) estimate of a generalised Pareto law, with the shape drawn a little towards 0.5.
ParetoTail fit_pareto(const std::vector<double>& ascending) {
  const auto count = static_cast<double>(ascending.size());
  const auto shape_at = [&](double theta) {
    return sum_over(ascending, [&](lanes::Pair x) { return lanes::log_one_plus(-theta * x); }) / count;
  };
  const int points = 30 + static_cast<int>(std::sqrt(count));
  const double quartile = ascending[(ascending.size() + 2) / 4 - 1];
  std::vector<double> thetas;
  std::vector<double> profile;
  for (int j = 0; j < points; ++j) {
    const double theta = 1 / ascending.back() + (1 - std::sqrt(points / (j + 0.5))) / (3 * quartile);
    const double shape = shape_at(theta);
    thetas.push_back(theta);
    profile.push_back(count * (std::log(-theta / shape) - shape - 1));
  }
  const double log_mean = log_mean_exp(profile);
  double theta = 0;
  for (std::size_t j = 0; j < thetas.size(); ++j) theta += thetas[j] * std::exp(profile[j] - log_mean) / points;
  const double shape = shape_at(theta);
  return {(shape * count + 5) / (count + 10), -shape / theta};
}

}  // namespace

double log_mean_exp(std::span<const double> values) {
  double top = -infinity;
  for (const double value : values) top = value > top ? value : top;
  if (std::isinf(top)) return top;
  const double sum =
      sum_over(values, [&](lanes::Pair x) { return lanes::exponential(lanes::at_least(x - top, -700)).value(); });
  return top + std::log(sum / static_cast<double>(values.size()));
}

double pareto_smooth(std::span<double> log_ratios) {
  const auto count = static_cast<double>(log_ratios.size());
  const auto length = static_cast<std::size_t>(std::ceil(std::min(0.2 * count, 3 * std::sqrt(count))));
  if (length < 5) return infinity;
  const std::vector<std::uint32_t> order = largest_of(log_ratios, length + 1);
  const auto tail = std::span(order).last(length);
  const double top = log_ratios[order.back()];
  const double cutoff = std::exp(log_ratios[order.front()] - top);
  if (cutoff > 1 - 1e-9) return 0;  // equal ratios have no tail
  std::vector<double> excess;
  for (const std::uint32_t i : tail) excess.push_back(std::exp(log_ratios[i] - top) - cutoff);
  const auto [shape, scale] = fit_pareto(excess);
  if (!std::isfinite(shape)) return infinity;
  for (std::size_t j = 0; j < length; ++j) {
    const double probability = (static_cast<double>(j) + 0.5) / static_cast<double>(length);
    const double quantile = scale * std::expm1(-shape * std::log1p(-probability)) / shape;
    log_ratios[tail[j]] = top + std::min(0.0, std::log(cutoff + quantile));
  }
  return shape;
}

Evidence bridge_sampling(std::span<const double> at_target, std::size_t chains, std::span<const double> at_proposal) {
  const auto proposed = static_cast<double>(at_proposal.size());
  const double effective = std::max(1.0, mixing_of(at_target, chains).ess);
  const double log_odds = std::log(effective / proposed);
  std::vector<double> from_target(at_target.size());
  std::vector<double> from_proposal(at_proposal.size());
  double log_value = quantile_of_sorted(sorted(at_target), 0.5);
  for (int step = 0; step < 200; ++step) {
    const double shift = log_odds - log_value;
    for (std::size_t i = 0; i < at_target.size(); ++i) from_target[i] = logistic(-at_target[i] - shift);
    for (std::size_t i = 0; i < at_proposal.size(); ++i) from_proposal[i] = logistic(at_proposal[i] + shift);
    const double change = std::log(mean_of(from_proposal) / mean_of(from_target)) - log_odds;
    if (!std::isfinite(change)) return {log_value, infinity};
    log_value += change;
    if (std::abs(change) < 1e-7) break;
  }
  const auto relative_variance = [](const std::vector<double>& x) { return variance_of(x) / std::pow(mean_of(x), 2); };
  return {log_value, std::sqrt(relative_variance(from_proposal) / proposed +
                               relative_variance(from_target) / std::max(1.0, mixing_of(from_target, chains).ess))};
}

// The score is concave, so expectation-maximisation finds its maximum, and the largest gradient bounds the shortfall.
std::vector<double> stacking_weights(const std::vector<std::vector<double>>& log_predictive,
                                     std::span<const double> counts) {
  const std::size_t models = log_predictive.size();
  std::vector<double> relative;
  double units = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    double top = -1e300;
    for (const auto& model : log_predictive) top = std::max(top, model[i]);
    for (const auto& model : log_predictive) relative.push_back(std::exp(std::max(model[i] - top, -600.0)));
    units += counts[i];
  }
  std::vector<double> weights(models, 1 / static_cast<double>(models));
  const std::size_t most_steps = std::clamp<std::size_t>(200'000'000 / (relative.size() + 1), 200, 20'000);
  for (std::size_t step = 0; step < most_steps; ++step) {
    std::vector<double> gradient(models);
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const double* row = &relative[i * models];
      double mixed = 0;
      for (std::size_t k = 0; k < models; ++k) mixed += weights[k] * row[k];
      const double pull = counts[i] / (units * mixed);
      for (std::size_t k = 0; k < models; ++k) gradient[k] += pull * row[k];
    }
    // The floor keeps a vanishing weight from turning denormal, which is slow.
    for (std::size_t k = 0; k < models; ++k) weights[k] = std::max(weights[k] * gradient[k], 1e-30);
    if (*std::max_element(gradient.begin(), gradient.end()) < 1 + 1e-8) break;
  }
  double total = 0;
  for (double& weight : weights) total += weight = weight < 1e-4 ? 0 : weight;
  for (double& weight : weights) weight /= total;
  return weights;
}

}  // namespace hazardscope
