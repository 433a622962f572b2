#pragma once

#include "fleets/histories.hpp"
#include "law_free/law_free.hpp"

/// The rate of repairs of one machine or many: a non-homogeneous Poisson process whose rate is the flexible model's,
/// times a multiplier for each machine. This is the entry point.
namespace hazardscope {

struct RecurrencesRequest {
  /// Its data and `ends` are as in `Histories`, and have a repair.
  LawFreeRequest rate;
  std::vector<double> ends;
  /// How far beyond the end of its own history each machine's repairs are forecast.
  double horizon = 1;
  /// Of the mean cumulative function; 0 for all.
  std::size_t most_steps = 0;
};

/// By column, since there can be very many.
struct MachineFigures {
  std::vector<double> repairs;
  /// The mean number of repairs within the horizon.
  std::vector<double> forecast;
  /// Each machine's rate over that of all the others, at equal ages. `time` is the age at which its history ends.
  AnswerCurve ratio;
};

struct Recurrences {
  MeanCumulative mean_cumulative;
  /// The mean of the machines' rates.
  LawFreePosterior rate;
  TrendTest trend;
  std::optional<Answer> power_law_shape;
  /// One over the machines' mean rate, each at the end of its own history.
  Answer time_between;
  /// Of all the machines together: the mean, and an interval that includes chance.
  Answer forecast;
  double differ_probability;
  MachineFigures machines;
  /// See `burst_dispersion`.
  double dispersion;
  /// Whether the shape of the rate comes only from comparing each machine with itself.
  bool is_within_machines;
};

Recurrences recurrences(const RecurrencesRequest& request);

}  // namespace hazardscope
