#pragma once

#include <cstddef>
#include <vector>

#include "data/observations.hpp"

/// The risk set of the counting-process form of survival data: how many units are at risk at each age.
namespace hazardscope {

/// The number at risk at any age is the count at the first time that is not before it, and 0 after the last.
struct NumbersAtRisk {
  std::vector<double> time, count;
};

/// A unit is at risk at the ages in (entry, exit]. One whose failure is known only to
/// an interval exits at its lower end, the last age at which it was seen running.
class RiskSet {
 public:
  explicit RiskSet(const Observations& data);

  /// At age 0, all units that were watched from new.
  double at(double age) const;
  /// At every age where the number changes. If those are more than `most` (0: no limit), at round ages instead, so
  /// that the numbers under the ticks of an axis are still exact.
  NumbersAtRisk steps(std::size_t most) const;

 private:
  /// Ascending ages, and the units before each of them and before infinity.
  struct Cumulative {
    std::vector<double> ages, units_before{0};
    double before(double age) const;
  };

  Cumulative entries_, exits_;
  double from_new_ = 0;
};

}  // namespace hazardscope
