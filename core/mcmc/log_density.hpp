#pragma once

#include "numerics/function_ref.hpp"
#include "numerics/vector.hpp"

namespace hazardscope {

/// All that a sampler knows of its target. The gradient is wanted only where the pointer is set.
/// Outside the support the value is minus infinity, never NaN.
using LogDensity = FunctionRef<double(const Vector& point, Vector* gradient)>;

/// Where a chain stands.
struct ChainState {
  Vector point;
  double log_density;
};

}  // namespace hazardscope
