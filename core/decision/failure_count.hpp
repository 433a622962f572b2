#pragma once

#include "decision/prediction.hpp"

/// The predictive law of the number of failures within a horizon: binomial counts, mixed over the draws.
namespace hazardscope {

struct FailureCount {
  /// The limits are counts, so the interval holds at least the level.
  Forecast summary;
  double units = 0;
  /// `probabilities[i]` is that of exactly `fewest + i` failures.
  double fewest = 0;
  std::vector<double> probabilities;
};

/// Among `units` that have all reached `age`.
FailureCount failures_among_new(const LifeTables& tables, double age, double units, double horizon);

/// Units still running in the data, of one age.
struct Cohort {
  double age, count;
  /// The row whose covariates they share.
  std::size_t row;
};

/// The data's running units. Beyond `most` cohorts, neighbouring ages with the same covariates are pooled.
std::vector<Cohort> running_cohorts(const Observations& data, std::size_t most = 200);

/// `log_survival(draw, cohort)` is over the horizon. The draws need no weights: the posterior knows of their survival.
FailureCount failures_among_running(const std::vector<Cohort>& cohorts, std::size_t draws, double level,
                                    FunctionRef<double(std::size_t, const Cohort&)> log_survival);

}  // namespace hazardscope
