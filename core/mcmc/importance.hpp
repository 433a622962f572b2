#pragma once

#include <span>
#include <vector>

namespace hazardscope {

/// log(mean(exp(values))).
double log_mean_exp(std::span<const double> values);

/// Pareto-smoothed importance sampling (Vehtari and others 2024), as R's `loo` package computes it for independent
/// draws. Smooths the largest log ratios in place and returns the tail's shape k; above 0.7 they cannot be trusted.
double pareto_smooth(std::span<double> log_ratios);

struct Evidence {
  double log_value, error;
};

/// A normalising constant by Meng and Wong's (1996) bridge sampling, with Fruehwirth-Schnatter's (2004) error.
/// Both hold log(target / proposal): at draws from the target, chain after chain, and at draws from the proposal.
Evidence bridge_sampling(std::span<const double> at_target, std::size_t chains, std::span<const double> at_proposal);

/// The weights on the simplex that maximise the mixture's leave-one-out score (Yao and others 2018).
/// `log_predictive` has one vector for each model, over the same rows.
std::vector<double> stacking_weights(const std::vector<std::vector<double>>& log_predictive,
                                     std::span<const double> counts);

}  // namespace hazardscope
