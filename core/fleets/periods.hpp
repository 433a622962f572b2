#pragma once

#include "decision/answer.hpp"
#include "fleets/episodes.hpp"

/// From draws of episodes to what is reported of each clock: whether it matters, and its periods with their ratios.
namespace hazardscope {

struct ClockPeriod {
  double from, to;
  /// To the usual periods, over the draws in which the clock matters.
  Answer ratio;
  /// The date of the change at `from`, over those draws. The first period has none.
  std::optional<Answer> onset;
  /// The usual periods share one level: that with the most time at risk.
  bool is_usual;
  double failures;
  /// Its bins.
  std::size_t first, end;
};

struct ClockEffect {
  /// That the rate differs by a fifth or more between some of its dates. A drift counts half for each clock.
  double probability;
  /// In order, and without gaps.
  std::vector<ClockPeriod> periods;
  /// The ratio to the usual periods in the middle of each bin, over all draws.
  AnswerCurve curve;
  /// The same as the data has it: in blocks of bins, the failures over those that the usual level would give.
  std::vector<double> observed_dates{}, observed_ratios{};
};

struct ClockEffects {
  ByClock<ClockEffect> of;
  /// That either clock matters.
  double probability;
  /// The last batch's rate over the first's, where the rate moves steadily.
  Answer drift;
  /// Those of the likeliest draw, from which the periods were read; all 1 if probably neither clock matters.
  ClockMultipliers multipliers;
  /// The failures that each bin would have under that draw, but for its own multiplier.
  ByClock<std::vector<double>> weights;
};

/// Whether the period has the level of `other`, which may be null for the usual level.
inline bool shares_level(const ClockPeriod& period, const ClockPeriod* other) {
  return &period == other || (period.is_usual && (other == nullptr || other->is_usual));
}

/// The weighted mean of the multipliers over all the bins that have the level of `period`.
double mean_multiplier(std::span<const ClockPeriod> periods, const ClockPeriod* period, std::span<const double> weights,
                       std::span<const double> multipliers);

ClockEffects clock_effects(const Lexis& lexis, const std::vector<EpisodeDraw>& draws, double level);

}  // namespace hazardscope
