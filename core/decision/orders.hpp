#pragma once

#include "decision/life_tables.hpp"

namespace hazardscope {

/// The probability that each lifetime is the smaller in some order.
struct Order {
  double first_smaller = 0, second_smaller = 0;
};

struct Orders {
  /// In the likelihood ratio, hazard, reversed hazard, stochastic and mean residual life orders.
  std::vector<Order> orders;
  /// Of density, hazard, reversed hazard, survival and mean residual life: the first crossing, the second, and so on.
  std::vector<std::vector<Answer>> crossings;
  /// The second's turning point less the first's.
  Answer minimum_difference, maximum_difference;
  /// The ends of the grid on which all this was checked.
  std::vector<double> range;
};

/// `paired`: the draws are two groups' of one posterior. Otherwise the two beliefs are independent.
Orders orders_between(const LifeTables& first, const LifeTables& second, bool paired);

}  // namespace hazardscope
