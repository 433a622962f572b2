#pragma once

#include <span>

namespace hazardscope {

/// Pareto-smoothed importance sampling (Vehtari and others 2024), as R's `loo` package computes it for independent
/// draws. Smooths the largest log ratios in place and returns the tail's shape k; above 0.7 they cannot be trusted.
double pareto_smooth(std::span<double> log_ratios);

}  // namespace hazardscope
