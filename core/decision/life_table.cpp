#include "decision/life_table.hpp"

#include <algorithm>

#include "laws/moments.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {

std::vector<double> grid_for(std::span<const Lifetime* const> laws) {
  std::vector<double> grid;
  for (int i = -22; i <= 55; ++i) {
    const double level = -8 + (i < 0 ? i : 0.2 * i);
    std::vector<double> log_ages;
    for (const Lifetime* law : laws) log_ages.push_back(std::clamp(law->log_quantile(level), -700.0, 700.0));
    grid.push_back(quantile_of_sorted(sorted(log_ages), 0.5));
  }
  if (laws.size() == 1) {
    const double first = grid.front();
    const double last = grid.back();
    for (const double landmark : laws[0]->landmarks()) {
      if (landmark > first && landmark < last) grid.push_back(landmark);
    }
    grid = sorted(grid);
  }
  // Checks take differences between neighbours, which must stand clear of rounding error.
  const double closest = std::min(1e-3, (grid.back() - grid.front()) * 1e-4);
  grid.erase(std::unique(grid.begin(), grid.end(), [&](double a, double b) { return b - a <= closest; }), grid.end());
  return grid;
}

double LifeTable::log_survival(double age) const {
  if (std::isinf(age)) return -infinity;
  return age > 0 ? law_->tails(std::log(age)).log_survival : 0;
}

double LifeTable::log_survival_over(double age, double span) const {
  if (span < 1e-7 * age) return -span * std::exp(log_hazard(age));
  const double now = log_survival(age);
  return now == -infinity ? now : std::min(0.0, log_survival(age + span) - now);
}

/// The integral of survival relative to its value at the start, by four-point Gauss-Legendre in log time, over steps
/// short enough that neither time nor survival changes much: the relative error is about 1e-8.
double LifeTable::area(double log_from, double log_to, double log_survival_from) const {
  if (log_survival_from == -infinity) return 0;
  constexpr Sampled1d rule[] = {{0.0694318442029737, 0.1739274225687269},
                                {0.3300094782075719, 0.3260725774312731},
                                {0.6699905217924281, 0.3260725774312731},
                                {0.9305681557970263, 0.1739274225687269}};
  double sum = 0;
  double reached = 0;
  for (double step = 1; log_from < log_to;) {
    step = std::min(step, log_to - log_from);
    const Tails<double> end = law_->tails(log_from + step);
    const double fall = reached - (end.log_survival - log_survival_from);
    if (!(fall <= 1.5)) {
      // What is left of life is too small a share of the age for quadrature, and the hazard is constant over it.
      if (step < 1e-9) return sum + std::exp(reached - law_->tails(log_from).log_hazard);
      step *= fall < 150 ? 1.2 / fall : 0.01;
      continue;
    }
    for (const auto& [place, weight] : rule) {
      const double log_age = log_from + place * step;
      sum += weight * step * std::exp(log_age + law_->tails(log_age).log_survival - log_survival_from);
    }
    reached -= fall;
    log_from = step == log_to - log_from ? log_to : log_from + step;
    if (log_from < log_to && std::exp(log_to + reached) <= 1e-11 * sum) break;
    if (fall < 0.6) step = std::min(1.0, 2 * step);
  }
  return sum;
}

const std::vector<LifeTable::Node>& LifeTable::nodes() const {
  if (!nodes_.empty()) return nodes_;
  const std::vector<double>& grid = *grid_;
  double lived = std::exp(grid[0] + law_->tails(grid[0] - 1).log_survival);
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const double log_survival = law_->tails(grid[i]).log_survival;
    const double ahead =
        i + 1 < grid.size() ? area(grid[i], grid[i + 1], log_survival) : mean_residual_life(*law_, std::exp(grid[i]));
    nodes_.push_back({std::exp(grid[i]), log_survival, lived, ahead});
    lived += std::exp(log_survival) * ahead;
  }
  for (std::size_t i = nodes_.size() - 1; i-- > 0;) {
    const Node& next = nodes_[i + 1];
    if (next.log_survival == -infinity) continue;
    nodes_[i].residual += std::exp(next.log_survival - nodes_[i].log_survival + std::log(next.residual));
  }
  return nodes_;
}

double LifeTable::time_lived(double age) const {
  if (std::isinf(age)) return mean();
  const auto& all = nodes();
  const auto after = std::partition_point(all.begin(), all.end(), [&](const Node& node) { return node.age <= age; });
  if (after == all.begin()) return age * std::exp(log_survival(age / std::numbers::e));
  const Node& node = after[-1];
  if (node.age == age) return node.lived;
  return node.lived + std::exp(node.log_survival) * area(std::log(node.age), std::log(age), node.log_survival);
}

double LifeTable::residual_life(double age) const {
  if (law_->tail_index() <= 1) return infinity;
  const auto& all = nodes();
  const auto next = std::partition_point(all.begin(), all.end(), [&](const Node& node) { return node.age < age; });
  if (next == all.end()) return mean_residual_life(*law_, age);
  if (next->age == age) return next->residual;
  const double now = log_survival(age);
  if (now == -infinity) return 0;
  const double within = next == all.begin() ? (next->lived - time_lived(age)) / std::exp(now)
                                            : area(std::log(age), std::log(next->age), now);
  return within + std::exp(next->log_survival - now + std::log(next->residual));
}

}  // namespace hazardscope
