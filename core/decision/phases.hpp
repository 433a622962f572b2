#pragma once

#include "decision/source.hpp"
#include "mcmc/kernel_density.hpp"

/// The phases of a hazard: its period of low rate and its period of high risk, as level sets of each draw.
/// docs/decisions.md defines them.
namespace hazardscope {

struct PhasesQuestion {
  AgeRange ages;
  double factor = 2;
  /// A hazard whose crossings are wanted.
  std::optional<double> rate;
  /// Given if and only if the draws are step hazards: the ascending edges of their bins, or empty if those are unknown.
  std::optional<std::vector<double>> edges;
  bool densities = false;
  /// The peak is sought from this age on. Before the first few failures, a draw's spike is its prior's.
  double peak_from = 0;
};

/// The ends of a period, over all draws. An end's probability is that it lies strictly within the ages.
struct Period {
  Answer start, end;
  /// Of the ends that lie within the ages, if asked for.
  std::optional<Density> start_density{}, end_density{};
};

struct Phases {
  /// The lowest mean rate over any fifth of the ages, and the highest rate at any age.
  Answer base_rate, peak_rate;
  Period low, high;
  /// Where the hazard first comes down to `rate`, having started above it, and where it first climbs through it.
  Answer falls, rises;
};

/// `source` is made from `request`.
Phases phases(const SourceRequest& request, const Source& source, const PhasesQuestion& question);

}  // namespace hazardscope
