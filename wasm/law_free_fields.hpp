#pragma once

#include "law_free/law_free.hpp"
#include "posterior_fields.hpp"

namespace hazardscope::wasm {

template <>
struct Names<LawFreeModel> {
  static constexpr std::array names{"flexible", "piecewise"};
};

OPTIONS(LawFreeRequest, model, data, level, times, draws, seed, covariate_patterns);
FIELDS(LawFreeFindings, failures, few_failures_before, is_grouped, period, unwatched, bins, dispersion, sweeps,
       converged);
FIELDS(ChangePoint, age, ratio);
FIELDS(CoxEffects, ratios, unbounded, review);
FIELDS(LawFreePosterior, summary, shape_draws, hazard_draws, edges, times, bands, change_probabilities, change_points,
       findings, effects, overlay);

}  // namespace hazardscope::wasm
