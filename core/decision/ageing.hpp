#pragma once

#include "decision/life_tables.hpp"

/// Ageing classes of life distributions, such as IFR and NBU (Barlow and Proschan 1975).
namespace hazardscope {

/// Membership of the classes of ageing, or of their duals, in which units improve with age.
struct AgeingSide {
  /// A log-concave density (PF2); dually, a log-convex one.
  bool density = true;
  /// IFR, or DFR.
  bool hazard = true;
  /// IFRA, or DFRA.
  bool average_hazard = true;
  /// DMRL, or IMRL.
  bool residual_life = true;
  /// NBU, or NWU.
  bool used = true;
  /// NBUE, or NWUE.
  bool used_in_expectation = true;
};

struct AgeingClasses {
  AgeingSide wears, improves;
};

/// IFR and DFR follow from the law's exact shape. A law is in each other class unless the table's grid, or the way its
/// hazard starts and ends, shows otherwise. With an infinite mean, IMRL is taken as DFR and NWUE as NWU.
AgeingClasses ageing_classes(const LifeTable& table);

/// The share of the draws in each class of an `AgeingSide`.
struct AgeingShares {
  double density = 0, hazard = 0, average_hazard = 0, residual_life = 0, used = 0, used_in_expectation = 0;
};

/// Of wear, and of its duals.
std::pair<AgeingShares, AgeingShares> ageing_probabilities(const LifeTables& tables);

}  // namespace hazardscope
