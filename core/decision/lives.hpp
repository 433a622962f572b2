#pragma once

#include "decision/belief.hpp"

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
BoundedAnswer b_life(const Belief& belief, double fraction);

BoundedAnswer reliability_at(const Belief& belief, double age);

struct MeanLife {
  Answer mean, residual;
  /// The first turn of each kind in mean residual life, within the grid.
  Answer minimum, maximum;
  AnswerCurve curve;
};

MeanLife mean_life(const Belief& belief, double age);

struct UsefulLife {
  Answer start, end;
};

/// The span about the hazard's lowest positive minimum in which it stays below 1 + `excess` times that.
UsefulLife useful_life(const Belief& belief, double excess);

/// The log ages at which a function changes sign along a grid, by more than `noise` on both sides.
std::vector<double> sign_changes(Curve f, const std::vector<double>& grid, double noise, int* first_sign = nullptr);

}  // namespace hazardscope
