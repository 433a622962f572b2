#pragma once

#include <vector>

#include "data/observations.hpp"

namespace hazardscope {

/// A survival function that is 1 before the first time, and `survival[i]` from `time[i]` on.
struct Steps {
  std::vector<double> time, survival;
};

/// Kaplan-Meier's estimate, or Turnbull's if a failure is known only to an interval. Covariates are ignored.
Steps survival_steps(const Observations& data);

}  // namespace hazardscope
