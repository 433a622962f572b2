#pragma once

#include "bayes/target.hpp"

/// Simulation from the prior, with rejection for ordered components: for prior predictive checks and starting values.
namespace hazardscope {

/// Draws parameters from a target's prior.
class PriorDraws {
 public:
  /// With `replace_vague`, vague and improper priors give way to the default: a search cannot start from their draws.
  PriorDraws(const Target& target, bool replace_vague);

  /// Each factor on its own, so components may be out of order.
  Position unordered(Random& random) const;
  /// Throws a Fault if the priors leave no room for the order.
  Vector ordered(Random& random) const;
  bool in_order(const Vector& parameters) const;
  /// The probability of the order, by which the product of the factors must be divided.
  double order_probability(Random& random) const;

  /// Sampling coordinates from which to look for modes.
  std::vector<Vector> starts(std::size_t count, Random& random) const;

 private:
  bool is_stated(Index j) const;
  Vector coordinates(Random& random) const;

  const Target& target_;
  bool replace_vague_;
  Coordinates factors_;
};

}  // namespace hazardscope
