#pragma once

#include "posterior/bands.hpp"
#include "posterior/shape_draws.hpp"
#include "shared_fields.hpp"

/// The structs of core/posterior, which every producer of a posterior returns.
namespace hazardscope::wasm {

FIELDS(DrawTable, model, columns);
FIELDS(StepHazardDraws, starts, rates, ends, first_age, last_age, covariates, coefficients);
FIELDS(PosteriorDraws, law, steps, causes, members, weights);
FIELDS(ShapeDraws, shape, log_minimum, log_maximum);
FIELDS(DrawSummary, mean, sd, median, lower, upper, hpd);
FIELDS(Density, x, y);
FIELDS(Mixing, rhat, ess);
FIELDS(ShapeShare, shape, probability);
FIELDS(TurnSummary, kind, probability, summary, beyond_data, before_data, before_failures, density, linear_density);
FIELDS(ShapeSummary, shapes, turns, mixing);
FIELDS(CredibleBand, median, lower, upper);
FIELDS(CredibleBands, hazard, survival, density);

}  // namespace hazardscope::wasm
