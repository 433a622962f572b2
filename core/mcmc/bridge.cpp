#include "mcmc/bridge.hpp"

#include <algorithm>

#include "mcmc/convergence.hpp"
#include "numerics/averages.hpp"
#include "numerics/log_space.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

/// The fixed-point iteration takes a few steps when the two densities overlap. Its tolerance is far below Monte Carlo
/// error.
struct BridgeTuning {
  static constexpr int max_iterations = 200;
  static constexpr double tolerance = 1e-7;
};

}  // namespace

Evidence bridge_sampling(std::span<const double> at_target, std::size_t chains, std::span<const double> at_proposal) {
  const auto proposed = static_cast<double>(at_proposal.size());
  const double effective = std::max(1.0, mixing_of(at_target, chains).ess);
  const double log_odds = std::log(effective / proposed);
  std::vector<double> from_target(at_target.size());
  std::vector<double> from_proposal(at_proposal.size());
  double log_value = quantile_of_sorted(sorted(at_target), 0.5);
  for (int step = 0; step < BridgeTuning::max_iterations; ++step) {
    const double shift = log_odds - log_value;
    for (std::size_t i = 0; i < at_target.size(); ++i) from_target[i] = logistic(-at_target[i] - shift);
    for (std::size_t i = 0; i < at_proposal.size(); ++i) from_proposal[i] = logistic(at_proposal[i] + shift);
    const double change = std::log(mean_of(from_proposal) / mean_of(from_target)) - log_odds;
    if (!std::isfinite(change)) return {log_value, infinity};
    log_value += change;
    if (std::abs(change) < BridgeTuning::tolerance) break;
  }
  const auto relative_variance = [](const std::vector<double>& x) { return variance_of(x) / std::pow(mean_of(x), 2); };
  return {log_value, std::sqrt(relative_variance(from_proposal) / proposed +
                               relative_variance(from_target) / std::max(1.0, mixing_of(from_target, chains).ess))};
}

}  // namespace hazardscope
