#pragma once

#include "bayes/run.hpp"

/// From data to a converged posterior on one thread, for native programs. web/engine/posterior/run.ts makes the same
/// calls and hands them to Workers.
namespace hazardscope {

struct SampledPosterior {
  /// For each free parameter, in natural terms, chain after chain.
  std::vector<std::vector<double>> draws;
  std::vector<ChainSummary> parameters;
  /// At the means of any covariates.
  ShapeSummary hazard;
  RunDiagnostics diagnostics;
};

SampledPosterior sample_posterior(const TargetRequest& target, const SamplingOptions& options = {},
                                  std::uint64_t seed = 1, double level = 0.95);

}  // namespace hazardscope
