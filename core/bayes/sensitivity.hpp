#pragma once

#include "posterior/shape_draws.hpp"

/// Power-scaling (Kallioinen and others 2024): the draws, reweighted as if the prior were raised to a power.
namespace hazardscope {

struct SensitivityRequest {
  ShapeDraws shape_draws;
  std::vector<double> log_prior;
  int parameters;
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
  /// Turns of probability 30% or more that move by over half their quartiles' distance, or narrow as with no data.
  std::vector<TurnKind> moves_turns, narrows_turns;
  /// The prior pulls the posterior over 2.5 of its standard deviations from where the likelihood would put it.
  bool conflicts;
  /// Indices of those of `stated` whose spread changes almost as it would with no data.
  std::vector<int> sets_parameters;
};

Sensitivity prior_sensitivity(const SensitivityRequest& request);

}  // namespace hazardscope
