// Means and variances of a sample, guarded against overflow and cancellation.
#pragma once

#include <span>
#include <vector>

namespace hazardscope {

double mean_of(std::span<const double> values);
/// With n - 1 as divisor; 0 for a single value.
double variance_of(std::span<const double> values);

/// Divided by the largest magnitude, which is returned, so that squares of heavy-tailed draws cannot overflow.
double rescale(std::vector<double>& values);

/// log(mean(exp(values))).
double log_mean_exp(std::span<const double> values);

}  // namespace hazardscope
