#pragma once

#include "decision/belief.hpp"

namespace hazardscope {

/// The choice of a time that has the least expected loss, against doing nothing.
struct Policy {
  bool worthwhile = false;
  /// The best time is the longest allowed.
  bool at_limit = false;
  Answer time, value, baseline, gain;
  std::optional<double> probability_nothing_better;
  double failed_before = 0;
  AnswerCurve curve;
};

enum class BurnInGoal { reliability, residual_life, cost };

struct BurnIn {
  BurnInGoal goal = BurnInGoal::reliability;
  double mission = 0;
  double failure_cost = 0, cost_per_time = 0, scrap_cost = 0;
  std::optional<double> max_time{};
};

/// The cost goal is that of one delivered unit (Mi 1994): burning in units until one survives, scrapping the others,
/// and its failure during the mission.
Policy best_burn_in(const Belief& belief, const BurnIn& burn_in);

struct Replacement {
  double planned_cost = 0, failure_cost = 0;
};

/// Replace at failure or at a set age, whichever comes first, for the least long-run cost rate (Barlow and Hunter
/// 1960).
Policy best_replacement(const Belief& belief, const Replacement& costs);

}  // namespace hazardscope
