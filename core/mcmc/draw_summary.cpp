#include "mcmc/draw_summary.hpp"

#include <algorithm>
#include <cmath>

#include "mcmc/convergence.hpp"
#include "numerics/averages.hpp"
#include "numerics/dual.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

std::vector<double> hpd_interval(std::span<const double> ascending, double level) {
  const std::size_t count = ascending.size();
  const auto wanted = static_cast<std::size_t>(std::nearbyint(level * static_cast<double>(count)));
  const std::size_t gap = std::min(std::max<std::size_t>(wanted, 1), count - 1);
  std::size_t best = 0;
  for (std::size_t i = 1; i + gap < count; ++i) {
    if (ascending[i + gap] - ascending[i] < ascending[best + gap] - ascending[best]) best = i;
  }
  return {ascending[best], ascending[best + gap]};
}

}  // namespace

DrawSummary summary_of_sorted(std::span<const double> ascending, double level) {
  std::vector<double> scaled(ascending.begin(), ascending.end());
  const double unit = rescale(scaled);
  return {unit * mean_of(scaled),
          unit * std::sqrt(variance_of(scaled)),
          quantile_of_sorted(ascending, 0.5),
          quantile_of_sorted(ascending, (1 - level) / 2),
          quantile_of_sorted(ascending, (1 + level) / 2),
          hpd_interval(ascending, level)};
}

ChainSummary summary_of_chains(std::span<const double> draws, std::size_t chains, double level) {
  const std::vector<std::uint32_t> order = ascending_order(draws);
  std::vector<double> values(draws.size());
  for (std::size_t i = 0; i < order.size(); ++i) values[i] = draws[order[i]];
  const DrawSummary summary = summary_of_sorted(values, level);
  const Convergence convergence = convergence_of(draws, chains, order, values);
  std::copy(draws.begin(), draws.end(), values.begin());
  rescale(values);
  const double ess = mixing_of(values, chains).ess;
  return {summary, ess > 0 ? summary.sd / std::sqrt(ess) : infinity, convergence.ess_bulk, convergence.ess_tail,
          convergence.rhat};
}

}  // namespace hazardscope
