#include "data/empirical.hpp"

#include "shared_fields.hpp"

namespace hazardscope::wasm {

struct EmpiricalRequest {
  Observations data;
  double level;
  std::size_t max_steps;
  std::optional<double> horizon;
  std::vector<double> causes;
};

FIELDS(EmpiricalRequest, data, level, max_steps, horizon, causes);
FIELDS(EmpiricalBand, time, estimate, lower, upper);
FIELDS(UnitCounts, failed, running, interval);
FIELDS(TotalTimeOnTest, fraction, scaled);
FIELDS(ProbabilityPlot, time, probability);
FIELDS(CensoringMarks, time, survival);
FIELDS(NumbersAtRisk, time, count);
FIELDS(EmpiricalMean, horizon, estimate, se, lower, upper);
FIELDS(EmpiricalMedian, estimate, lower, upper);
FIELDS(Empirical, turnbull, converged, exhausted_early, first_entry, counts, range, survival, cumulative_hazard, hazard,
       incidence, total_time_on_test, probability_plot, censored, at_risk, median, restricted_mean,
       horizon_beyond_data);

namespace {

Empirical estimate_from_data(const EmpiricalRequest& request) {
  return empirical(request.data, request.level, request.max_steps, request.horizon, request.causes);
}

}  // namespace

OPERATIONS(empirical) { expose<estimate_from_data>("empirical"); }

}  // namespace hazardscope::wasm
