#include "shared_fields.hpp"
#include "study/performance.hpp"
#include "study/simulation.hpp"

namespace hazardscope::wasm {

struct SimulateRequest {
  ModelSpec model;
  std::vector<double> parameters;
  std::size_t units;
  Censoring censoring;
  std::uint64_t seed, stream;
};

struct PerformanceRequest {
  std::vector<Replicates> quantities;
  /// For each kind of event, 1 or 0 for each replicate.
  std::vector<std::vector<double>> events;
};

struct PerformanceRow {
  std::vector<Performance> quantities;
  std::vector<std::optional<Simulated>> shares;
};

FIELDS(Censoring, time, failures, fraction);
FIELDS(SimulateRequest, model, parameters, units, censoring, seed, stream);
FIELDS(SimulatedTest, time, status);
OPTIONS(Replicates, truth, estimate, lower, upper, positive);
FIELDS(PerformanceRequest, quantities, events);
FIELDS(Simulated, estimate, mcse);
FIELDS(Performance, truth, replicates, bias, rmse, coverage, width, open);
FIELDS(PerformanceRow, quantities, shares);

namespace {

SimulatedTest run_simulation(const SimulateRequest& request) {
  const Layout layout(request.model, 0);
  const auto lifetime = layout.lifetime(vector_of(layout.unit_law().working(request.parameters)), {});
  Random random(request.seed, request.stream);
  return simulate_test(*lifetime, request.units, request.censoring, random);
}

PerformanceRow performance_row(const PerformanceRequest& request) {
  PerformanceRow row;
  for (const Replicates& quantity : request.quantities) row.quantities.push_back(performance(quantity));
  for (const auto& event : request.events) row.shares.push_back(simulated_mean(event));
  return row;
}

}  // namespace

OPERATIONS(study) {
  expose<run_simulation>("simulate");
  expose<performance_row>("performance");
}

}  // namespace hazardscope::wasm
