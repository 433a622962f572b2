#pragma once

#include "decision/life_tables.hpp"

/// Stochastic orders between two lifetimes (Shaked and Shanthikumar 2007), checked on a grid of ages.
namespace hazardscope {

/// The probability that each lifetime is the smaller in some order.
struct Order {
  double first_smaller = 0, second_smaller = 0;
};

/// One curve of the two lifetimes, compared.
struct CurveComparison {
  Order order;
  /// The first crossing, the second, and so on.
  std::vector<Answer> crossings;
};

struct Orders {
  /// These define the likelihood ratio, hazard, reversed hazard, stochastic and mean residual life orders.
  CurveComparison density, hazard, reversed_hazard, survival, residual_life;
  /// The second's turning point less the first's.
  Answer minimum_difference, maximum_difference;
  /// The ends of the grid on which all this was checked.
  std::vector<double> range;
};

/// `paired`: the draws are two groups' of one posterior. Otherwise the two sources are independent.
Orders orders_between(const LifeTables& first, const LifeTables& second, bool paired);

}  // namespace hazardscope
