#pragma once

#include "law_free/cox.hpp"

/// What Cox's model says of covariates, as it is reported.
namespace hazardscope {

struct CoxEffects {
  /// For one unit of each column. Empty if any is `unbounded`: see `CoxFit`.
  std::vector<DrawSummary> ratios{};
  std::vector<double> unbounded{};
  ModelReview review{};
};

CoxEffects cox_effects(const CoxFit& fit, double level);

struct InfluenceRequest {
  Observations data;
  /// The columns from this one on are those of the covariate in question. The rest are allowed for.
  std::size_t first_column = 0;
};

struct CovariateInfluence {
  /// The hazard at the 90th percentile of the covariate's effect over that at the 10th. Units and failures weigh half
  /// each in those percentiles, so that a small group counts if it has many of the failures.
  double ratio;
  /// Of Wald's test that it has no effect.
  double p;
};

/// Empty where there is no failure, or the covariate's effect has no bound.
std::optional<CovariateInfluence> covariate_influence(const InfluenceRequest& request);

}  // namespace hazardscope
