#pragma once

#include "law_free/records.hpp"

/// The partition of ages for a piecewise exponential model: a blend of equal widths and of failure quantiles.
namespace hazardscope {

/// Cuts the ages watched into bins. A position runs from 0 to 1 over those ages, and is the mean of two shares: of the
/// span of time, and of the failures. So bins are narrow where failures are dense, yet cover every stretch of time, and
/// nothing depends on the unit.
class AgeScale {
 public:
  explicit AgeScale(const Records& records);

  double age_at(double position) const;
  std::vector<double> positions_of(std::vector<double> ages) const;

  /// The nearest age that can be an edge: one that would cut a failure's interval moves to where a failure's record
  /// ends.
  double snapped(double age) const;
  /// The ascending edges from the first age watched to the last: those of at most this many bins of even positions,
  /// and more among the early ages, so that no bin from before the first failure on spans much more than a doubling.
  std::vector<double> edges(int bins) const;

 private:
  std::vector<double> knot_ages_, knot_positions_;
  /// No edge but the last lies after this age.
  double last_edge_;
  /// The age from which bins are held to a doubling.
  double earliest_;
  /// The sorted ends of the failures' intervals, and `Records::failed_by`. All empty if no failure is in an interval.
  std::vector<double> lowers_, uppers_, failed_by_;
};

/// The `refined` edges on the scale along which the priors let the hazard change. On it the bins of the unrefined
/// `edges` are equally long, at least 1 each and `flexible_prior::bins` in all, except that a bin is longer if it spans
/// a wide ratio of ages.
std::vector<double> places_of(std::vector<double> refined, const std::vector<double>& edges);

/// The bin (edges[j], edges[j + 1]] that holds an age; the first or the last bin for an age outside them.
inline std::size_t bin_holding(const std::vector<double>& edges, double age) {
  // Without branches, since rows come in any order.
  std::size_t first = 0;
  for (std::size_t count = edges.size() - 1; count > 1; count -= count / 2)
    first += edges[first + count / 2] < age ? count / 2 : 0;
  return first;
}

}  // namespace hazardscope
