#pragma once

#include <algorithm>

#include "law_free/spells.hpp"
#include "mcmc/draw_summary.hpp"
#include "model/review.hpp"

/// Cox's (1972) proportional hazards regression. The hazard is constant between failures and is profiled out, as in
/// Breslow (1974). Failures within intervals are imputed, and the imputations combined by Rubin's (1987) rules.
namespace hazardscope {

/// For the centred and scaled covariates of `spells`.
struct CoxFit {
  Spells spells;
  Vector coefficients;
  Matrix covariance;
  /// The coefficients that the data cannot bound: their columns separate the failures, or repeat other columns.
  std::vector<double> unbounded{};
  /// Grambsch and Therneau's (1994) score test that no coefficient changes with age, on the Kaplan-Meier scale.
  std::optional<AssumptionTest> proportionality{};

  bool is_bounded(Index column) const {
    return std::find(unbounded.begin(), unbounded.end(), static_cast<double>(column)) == unbounded.end();
  }
  /// The covariance's principal axes as columns, each one standard error long.
  Matrix error_axes() const;
  /// Of one coefficient, for one unit of its own column.
  double log_ratio(Index column) const { return coefficients[column] / spells.spread[column]; }
  double standard_error(Index column) const { return std::sqrt(covariance(column, column)) / spells.spread[column]; }
};

/// `records` are those of `data`, and have a failure.
CoxFit fit_cox(const Observations& data, const Records& records, Random& random);

/// A coefficient as a factor on the hazard: the log-normal law that a normal posterior gives it.
DrawSummary ratio_summary(double log_ratio, double standard_error, double level);

}  // namespace hazardscope
