#include "fleets/frailty.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/elementary.hpp"

namespace hazardscope {
namespace {

/// Machines are alike with prior probability 1/2. Otherwise the multipliers' coefficient of variation is log-uniform
/// between these bounds, on a grid.
constexpr double least_variation = 0.2, most_variation = 4;
constexpr int variation_points = 24;
/// A gamma law of this shape stands for no variation.
constexpr double shape_if_alike = 1e6;
constexpr int mean_steps = 8;

struct FrailtyFit {
  double shape, mean, log_weight;
};

/// The negative binomial likelihood at one shape, with the log of the mean integrated out by Laplace's method.
FrailtyFit fit_at_shape(std::span<const PoissonCounts> machines, double shape, double mean) {
  double information = 0;
  for (int step = 0; step < mean_steps; ++step) {
    // Fisher scoring: the mean is that of the machines' own ratios, each weighted by its precision.
    PoissonCounts weighted;
    for (const auto& [failures, expected] : machines) {
      const double weight = 1 / (1 + mean * expected / shape);
      weighted = weighted + PoissonCounts{weight * failures, weight * expected};
    }
    mean = weighted.failures / weighted.exposure;
    information = weighted.failures;
  }
  double log_weight = -std::log(information) / 2;
  for (const auto& [failures, expected] : machines) {
    log_weight -= (shape + failures) * log1p(mean * expected / shape);
    if (failures > 0)
      log_weight += std::lgamma(shape + failures) - std::lgamma(shape) + failures * std::log(mean / shape);
  }
  return {shape, mean, log_weight};
}

}  // namespace

Frailties gamma_frailties(std::span<const PoissonCounts> machines) {
  std::vector<FrailtyFit> fits{fit_at_shape(machines, shape_if_alike, 1)};
  double top = fits[0].log_weight += std::log(variation_points);
  for (int k = 0; k < variation_points; ++k) {
    const double variation = least_variation * std::pow(most_variation / least_variation, (k + 0.5) / variation_points);
    fits.push_back(fit_at_shape(machines, 1 / (variation * variation), fits.back().mean));
    top = std::max(top, fits.back().log_weight);
  }
  double total = 0;
  for (const FrailtyFit& fit : fits) total += std::exp(fit.log_weight - top);
  Frailties found{1 - std::exp(fits[0].log_weight - top) / total, 0, std::vector<double>(machines.size()),
                  std::vector<double>(machines.size())};
  double squared_variation = 0;
  for (const auto& [shape, mean, log_weight] : fits) {
    const double weight = std::exp(log_weight - top) / total;
    squared_variation += weight / shape;
    for (std::size_t m = 0; m < machines.size(); ++m) {
      const double own_shape = shape + machines[m].failures;
      const double own_mean = own_shape / (shape / mean + machines[m].exposure);
      found.means[m] += weight * own_mean;
      found.variances[m] += weight * own_mean * own_mean * (1 + 1 / own_shape);
    }
  }
  for (std::size_t m = 0; m < machines.size(); ++m) found.variances[m] -= found.means[m] * found.means[m];
  found.shape = 1 / squared_variation;
  return found;
}

}  // namespace hazardscope
