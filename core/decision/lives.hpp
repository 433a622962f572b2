#pragma once

#include "decision/life_tables.hpp"

namespace hazardscope {

struct Bounds {
  std::optional<double> lower, upper;
};

struct BoundedAnswer {
  Answer two_sided;
  /// Each holds by itself at the level.
  Bounds one_sided;
};

/// The age by which this fraction has failed.
BoundedAnswer b_life(const LifeTables& tables, double fraction);

BoundedAnswer reliability_at(const LifeTables& tables, double age);

struct MeanLife {
  Answer mean, residual;
  /// The first turn of each kind in mean residual life, within the grid.
  Answer minimum, maximum;
  AnswerCurve curve;
};

MeanLife mean_life(const LifeTables& tables, double age);

}  // namespace hazardscope
