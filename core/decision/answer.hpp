#pragma once

#include <optional>
#include <vector>

/// An estimate with its interval, from the values that a quantity takes over the draws.
namespace hazardscope {

struct Answer {
  double estimate = 0;
  std::optional<double> lower{}, upper{};
  /// The share of the draws in which the quantity exists. The rest is over those.
  double probability = 1;
  /// By the delta method, where the interval is too.
  std::optional<double> se{};
};

/// The limits are empty where there are none to trust.
struct AnswerCurve {
  std::vector<double> time, estimate, lower, upper;

  /// The answer has an interval.
  void add(double at, const Answer& answer);
};

/// The median (or mean) and equal tails of the values that are not NaN. One value alone has no interval.
Answer summary_of(std::vector<double> values, double level, bool expected = false);

}  // namespace hazardscope
