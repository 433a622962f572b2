#pragma once

#include "bayes/courses.hpp"

/// Power-scaling (Kallioinen and others 2024): the draws, reweighted as if the prior were raised to a power.
namespace hazardscope {

struct SensitivityRequest {
  Courses courses;
  std::vector<double> log_prior;
  /// The draws of the parameters whose priors the user stated.
  std::vector<std::vector<double>> stated;
};

struct PowerScaled {
  double power;
  std::vector<ShapeShare> shapes;
  /// Medians, where a turn has enough draws.
  std::optional<double> minimum, maximum;
};

struct Sensitivity {
  /// At the powers 0.5 and 2. What follows compares the two.
  std::vector<PowerScaled> scaled;
  /// Some shape's probability differs by over 0.2.
  bool drives_shape;
  /// A turn of probability 30% or more moves by over half its quartiles' distance, or narrows as with no data.
  std::vector<TurnKind> drives_turns;
  /// For each of `stated`: its spread changes almost as it would with no data.
  std::vector<int> sets_parameters;
};

Sensitivity prior_sensitivity(const SensitivityRequest& request);

}  // namespace hazardscope
