#pragma once

#include "decision/life_tables.hpp"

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

/// PF2, IFR, IFRA, DMRL, NBU, NBUE, and then their duals.
std::vector<double> ageing_probabilities(const LifeTables& tables);

}  // namespace hazardscope
