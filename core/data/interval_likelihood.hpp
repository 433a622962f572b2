#pragma once

#include <cstdint>
#include <vector>

/// The maximisation behind Turnbull's estimate, for interval-censored and left-truncated data.
namespace hazardscope {

/// `count` units that failed in one of the cells `first` to `end - 1`.
struct CellRange {
  std::uint32_t first, end;
  double count;
};

/// The likelihood of censored, truncated rows in terms of the hazard x[j] that each cell of time holds:
///   sum of count * log(1 - exp(-x[first] - ... - x[end - 1]))  -  sum of survivors[j] * x[j].
/// Unlike the usual form in probabilities, it is concave even with delayed entry.
struct IntervalLikelihood {
  /// Units seen to live through each cell.
  std::vector<double> survivors;
  std::vector<CellRange> failures;

  struct Maximum {
    /// The hazard summed over the cells before each one; one longer than `survivors`.
    std::vector<double> cumulative;
    bool converged;
  };

  /// By turns of EM and the iterative convex minorant (Wellner and Zhan 1997), within a fixed budget of work.
  Maximum maximum() const;

  /// Of `cumulative[1]` to `cumulative[cells]`, from the observed information; empty if that is singular.
  std::vector<double> variances(const std::vector<double>& cumulative, std::size_t cells) const;
};

}  // namespace hazardscope
