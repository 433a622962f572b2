#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "data/empirical_band.hpp"
#include "data/observations.hpp"
#include "data/risk_set.hpp"
#include "data/survival_summary.hpp"

/// Nonparametric estimates: Kaplan-Meier or Turnbull survival, the Nelson-Aalen cumulative hazard, a smoothed hazard,
/// the scaled total time on test (Barlow and Campo 1975), plotting positions, and cumulative incidence.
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

/// Each age at which a unit was last seen running, and the height of the survival curve there.
struct CensoringMarks {
  std::vector<double> time, survival;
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
  /// Aalen-Johansen, by cause. Empty without causes, or if a failure is known only to an interval.
  std::vector<EmpiricalBand> incidence;
  TotalTimeOnTest total_time_on_test;
  ProbabilityPlot probability_plot;
  CensoringMarks censored;
  NumbersAtRisk at_risk;
  EmpiricalMedian median;
  EmpiricalMean restricted_mean;
  /// Units were still running at the last age seen, and the restricted mean's horizon lies beyond it.
  bool horizon_beyond_data = false;
};

/// Keeps at most `max_steps` steps of each step function, the first and last among them; 0 keeps all.
/// The restricted mean is taken up to `horizon`, or else to the last age seen. An incidence keeps the step that holds
/// there. `causes` is empty, or numbers the cause of each row that is a failure, from 0.
Empirical empirical(const Observations& data, double level, std::size_t max_steps = 0,
                    std::optional<double> horizon = {}, std::span<const double> causes = {});

/// Only the survival curve and its band. Empty, at little cost, where the curve would have no band.
EmpiricalBand survival_band(const Observations& data, double level, std::size_t max_steps = 0);

}  // namespace hazardscope
