#pragma once

#include "model/model.hpp"

namespace hazardscope {

/// Whether the law can put an infinite peak of density on a failure while every other row stays possible.
bool admits_spike(const Model& model);

/// Whether it is already doing so at these parameters. This finds the cases that fixed values and covariates make.
bool has_spike(const Model& model, const Vector& parameters);

}  // namespace hazardscope
