#include "data/empirical.hpp"

#include "shared_fields.hpp"

namespace hazardscope::wasm {

struct EmpiricalRequest {
  Observations data;
  double level;
  std::size_t max_steps;
};

FIELDS(EmpiricalRequest, data, level, max_steps);
FIELDS(EmpiricalBand, time, estimate, lower, upper);
FIELDS(UnitCounts, failed, running, interval);
FIELDS(TotalTimeOnTest, fraction, scaled);
FIELDS(ProbabilityPlot, time, probability);
FIELDS(Empirical, turnbull, converged, exhausted_early, first_entry, counts, range, survival, cumulative_hazard, hazard,
       total_time_on_test, probability_plot);

namespace {

Empirical estimate_from_data(const EmpiricalRequest& request) {
  return empirical(request.data, request.level, request.max_steps);
}

}  // namespace

OPERATIONS(empirical) { expose<estimate_from_data>("empirical"); }

}  // namespace hazardscope::wasm
