#pragma once

#include "decision/life_tables.hpp"

/// The difference of a quantity between two independent groups. Posteriors are differenced draw by draw. Fits have
/// their own intervals combined by the method of variance estimates recovery (MOVER; Zou and Donner 2008), which keeps
/// the skew of each, and is Wald's interval where both are symmetric.
namespace hazardscope {

/// One quantity of one group.
struct Measured {
  /// Empty where the quantity does not exist, is infinite, or lies beyond `reach`.
  std::optional<Answer> answer{};
  /// Its value in each draw of a posterior, NaN where it does not exist. Empty for a fit.
  std::vector<double> draws{};
  /// Of a value above this, only that much is known: a model without a law stops at the last age watched.
  double reach = infinity;
};

Measured measured(const LifeTables& tables, Functional functional, const SummaryOptions& options,
                  double reach = infinity);

/// The second less the first.
std::optional<Answer> contrast(const Measured& first, const Measured& second, double level);

}  // namespace hazardscope
