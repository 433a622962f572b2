#pragma once

#include <optional>
#include <vector>

namespace hazardscope {

/// A figure from a simulation study with its Monte Carlo standard error (Morris, White and Crowther 2019).
struct Simulated {
  double estimate = 0;
  std::optional<double> mcse{};
};

/// The mean over replicates; of 0s and 1s, a share.
std::optional<Simulated> simulated_mean(const std::vector<double>& values);

/// What the replicates said of one quantity. The limits are of those that gave an interval.
struct Replicates {
  double truth = 0;
  std::vector<double> estimate, lower, upper;
  /// An interval from 0 says nothing of a positive quantity's lower end.
  bool positive = true;
};

struct Performance {
  double truth = 0, replicates = 0;
  std::optional<Simulated> bias, rmse, coverage, width, open;
};

Performance performance(const Replicates& replicates);

}  // namespace hazardscope
