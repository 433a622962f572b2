#pragma once

#include "bayes/propriety.hpp"
#include "bayes/run_policy.hpp"
#include "model/review.hpp"
#include "posterior/shape_draws.hpp"

/// One attempt at MCMC over a law, in two stages: a plan, which tunes the proposal, then chains that need nothing of
/// each other and so can go to any Worker. `review_attempt` says whether to make another, and `sample_posterior` does
/// it all.
namespace hazardscope {

struct PlanRequest {
  TargetRequest target;
  SamplingOptions options;
  std::uint64_t seed = 1;
  /// From 0. Each attempt works harder than the last, and also fits its proposal to the points that that one `visited`.
  int attempt = 0;
  std::vector<double> visited;
  /// Covariate values at which the hazard is wanted.
  std::vector<OptionalValues> covariate_patterns;
  /// Whether `criteria_of` will follow, which needs far more draws in sampling coordinates than another attempt does.
  bool for_criteria = false;
};

struct Plan {
  /// Packed mixtures: the proposal, and Laplace's approximation at the main mode.
  std::vector<double> proposal, laplace;
  SamplerSettings settings;
  /// The random stream of each chain.
  std::vector<double> streams;
  /// How many draws each chain is to give in sampling coordinates too.
  std::size_t points;
  bool separated_modes;
  ImproperDirections runaways;
  /// The covariate values at which the draws' parameters will be, and whether they are a baseline's (see `Layout`).
  std::vector<double> origin;
  bool has_baseline;
  /// With the means filled in.
  std::vector<std::vector<double>> covariate_patterns;
  std::vector<double> times;
  double rows, failures, log_first, log_last;
  /// Unset if no unit has failed.
  std::optional<double> log_first_failure;
  /// At the main mode.
  ModelReview model_review;
};

Plan plan_run(const PlanRequest& request);

struct ChainRequest {
  TargetRequest target;
  std::vector<double> proposal, laplace;
  SamplerSettings settings;
  std::uint64_t seed = 1;
  /// Some of the plan's: one for each chain. A chain is the same whichever others are drawn with it.
  std::vector<double> streams;
  std::vector<std::vector<double>> covariate_patterns;
  /// How many draws, at most, each is to give in sampling coordinates too.
  std::size_t points = 0;
};

struct ChainDraws {
  /// One column for each free parameter, in natural terms.
  std::vector<std::vector<double>> parameters;
  std::vector<double> log_prior, log_likelihood;
  /// One for each pattern.
  std::vector<ShapeDraws> shape_draws;
  /// Its points and log densities are thinned.
  Chain chain;
  /// How many rows it ran on: fewer than all, if compressed data served.
  double rows = 0;
};

/// Fills in each draw's parameters, prior, likelihood and hazard shapes from its point.
void describe_draws(ChainDraws& draws, const Target& target, const std::vector<std::vector<double>>& covariate_patterns,
                    Progress progress);

std::vector<ChainDraws> draw_chains(const ChainRequest& request, Progress progress);

}  // namespace hazardscope
