#pragma once

#include <cmath>
#include <limits>

/// Called unqualified, these serve doubles, dual numbers and batches alike.
namespace hazardscope {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

using std::exp, std::log, std::sqrt;

// WebAssembly's C library finds exp and log from tables, but not these two, which take half as long again.
double expm1(double x);
double log1p(double x);

}  // namespace hazardscope
