#pragma once

#include <cstddef>
#include <vector>

#include "data/empirical_band.hpp"
#include "data/observations.hpp"

namespace hazardscope {

struct UnitCounts {
  double failed = 0, running = 0, interval = 0;
};

/// Both axes are scaled to end at 1 at the last failure, so a constant hazard is the diagonal even with censoring.
struct TotalTimeOnTest {
  std::vector<double> fraction, scaled;
};

struct ProbabilityPlot {
  std::vector<double> time, probability;
};

/// What the data says before any law is chosen.
struct Empirical {
  bool turnbull = false;
  bool converged = true;
  /// The estimate fell to 0 although later units were seen alive: too few were watched early on.
  bool exhausted_early = false;
  /// The age by which the first unit was watched: survival is that of units which had reached it.
  double first_entry = 0;
  UnitCounts counts;
  std::vector<double> range;
  EmpiricalBand survival, cumulative_hazard, hazard;
  TotalTimeOnTest total_time_on_test;
  ProbabilityPlot probability_plot;
};

/// Keeps at most `max_steps` steps of each step function, the first and last among them; 0 keeps all.
Empirical empirical(const Observations& data, double level, std::size_t max_steps = 0);

}  // namespace hazardscope
