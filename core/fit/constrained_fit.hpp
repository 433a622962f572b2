// Maximum likelihood under one equality constraint, by the augmented Lagrangian method (Nocedal and Wright 2006,
// chapter 17).
#pragma once

#include "fit/standardised_likelihood.hpp"

namespace hazardscope {

/// The best fit with a quantity held at `target`, on the link's scale.
struct ConstrainedFit {
  double target;
  Vector offset;
  double deviance;
  /// Lagrange's, for the constraint in standard errors.
  double multiplier = 0;
  /// The profile has reached its limit: the constraint no longer depends on the parameters, or they are at a bound.
  bool exhausted = false;
};

/// Starts `from` a nearby fit. It is given up as soon as its deviance is seen to
/// exceed `hopeless`.
std::optional<ConstrainedFit> constrained_fit(const StandardisedLikelihood& around, const Quantity& quantity,
                                              double target, const ConstrainedFit& from, double hopeless = infinity);

}  // namespace hazardscope
