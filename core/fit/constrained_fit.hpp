#pragma once

#include "fit/neighbourhood.hpp"

namespace hazardscope {

/// The best fit with a quantity held at `target`, on the link's scale.
struct ConstrainedFit {
  double target;
  Vector offset;
  double deviance;
  /// Lagrange's, for the constraint in standard errors.
  double multiplier = 0;
  /// The profile has reached its limit: the constraint no longer depends on the parameters, or they are at the fence.
  bool exhausted = false;
};

/// By the augmented Lagrangian method, starting `from` a nearby fit. It is given up as soon as its deviance is seen to
/// exceed `hopeless`.
std::optional<ConstrainedFit> constrained_fit(const Neighbourhood& around, const Quantity& quantity, double target,
                                              const ConstrainedFit& from, double hopeless = infinity);

}  // namespace hazardscope
