#include "analysis/fit_checks.hpp"
#include "analysis/fit_report.hpp"
#include "fit_fields.hpp"
#include "modes/joint_runs.hpp"

namespace hazardscope::wasm {

template <>
struct Names<QuantityRequest::Kind> {
  static constexpr std::array names{"quantile", "survival", "hazard", "mean-residual-life", "mean"};
};

template <>
struct Names<Resample> {
  static constexpr std::array names{"parametric", "cases", "leave-one-out"};
};

OPTIONS(QuantityRequest, kind, probability, time);
FIELDS(FitRequest, model, covariate_patterns, times, quantities, intervals);
FIELDS(ProfileCurve, value, deviance, threshold);
FIELDS(FittedBand, estimate, lower, upper);
FIELDS(FittedCurves, time, hazard, survival, density);
FIELDS(FittedTurn, kind, estimate, se, lower, upper, profile);
FIELDS(FittedHazard, shape, turning_points, curves);
FIELDS(FitReport, status, solution, aic, bic, parameters, moved, origin, has_baseline, ratios, limit_parameters,
       limit_scale_power, hazards, quantities, refits_without_turn, failures, first_time, last_time, regular,
       unbounded_by_wrapper, one_sided, review);
FIELDS(RefitRequest, model, parameters, resample, seed, first, count);
FIELDS(TestResult, statistic, p);
FIELDS(NestedTest, model, df, on_edge, likelihood_ratio, wald, without);
FIELDS(ResidualPlot, residual, cumulative_hazard);
FIELDS(Distances, kolmogorov_smirnov, anderson_darling);
FIELDS(FitChecks, status, solution, nested, cox_snell, distances, replicable, review);
FIELDS(GoodnessRequest, observed, simulated);
FIELDS(Goodness, kolmogorov_smirnov, anderson_darling);

OPERATIONS(fit) {
  expose<fit>("fit");
  expose<fit_jointly>("fitJointly");
  expose<refit>("refit");
  expose<check_fit>("checkFit");
  expose<simulated_distances>("simulatedDistances");
  expose<goodness_of_fit>("goodnessOfFit");
}

}  // namespace hazardscope::wasm
