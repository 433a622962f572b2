#pragma once

#include "fit/intervals.hpp"
#include "shared_fields.hpp"

namespace hazardscope::wasm {

template <>
struct Names<Status> {
  static constexpr std::array names{"interior", "boundary", "unbounded"};
};

template <>
struct Names<IntervalMethod> {
  static constexpr std::array names{"wald", "profile", "bootstrap", "jackknife"};
};

FIELDS(Estimate, estimate, se, lower, upper);
FIELDS(Solution, loglik, parameters, limit, limit_parameters, ridge_end);
FIELDS(Refit, solution, status, weight, regular);
FIELDS(IntervalRequest, method, level, bootstrap, leave_one_out);

}  // namespace hazardscope::wasm
