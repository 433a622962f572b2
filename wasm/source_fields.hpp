#pragma once

#include "decision/source.hpp"
#include "fit_fields.hpp"
#include "posterior_fields.hpp"

/// The structs of every operation that asks something of a fit or a posterior.
namespace hazardscope::wasm {

FIELDS(SourceRequest, draws, fit, mode_fits, only_mode, data, at, intervals);
FIELDS(Answer, estimate, lower, upper, probability);
FIELDS(AnswerCurve, time, estimate, lower, upper);

}  // namespace hazardscope::wasm
