#pragma once

#include "fleets/periods.hpp"
#include "law_free/law_free.hpp"

/// The hazard of age with batch and calendar allowed for: rate = A(age) × B(batch) × C(date). This is the entry point.
namespace hazardscope {

/// The period of a clock that the hazard of age is for: that which holds `date`, or else the usual one. With
/// `is_current` it is the last period if that is worse than usual. A better one may only be failures not yet reported.
struct HeldClock {
  std::optional<double> date{};
  bool is_current = false;
};

struct ClocksRequest {
  LawFreeRequest age;
  /// Each row's date at age 0, in the unit of the ages.
  std::vector<double> start;
  /// See `Lexis`.
  double cycle = 0;
  HeldClock batch{}, calendar{};
};

struct Clocks {
  /// Its draws have a coefficient for each batch period: that period's log ratio to the one that is held.
  LawFreePosterior age;
  ClockEffect batch, calendar;
  /// The places of the periods that are held.
  std::size_t held_batch, held_calendar;
  /// See `ClockEffects`, `Lexis` and `lexis_dispersion`.
  double probability;
  Answer drift;
  bool is_one_cohort;
  double dispersion;
  std::vector<LexisBlock> map;
};

Clocks clocks(const ClocksRequest& request);

}  // namespace hazardscope
