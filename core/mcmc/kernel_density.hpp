// Gaussian kernel density estimation with Silverman's (1986) rule of thumb, and reflection at bounds.
#pragma once

#include <span>
#include <vector>

namespace hazardscope {

struct Density {
  std::vector<double> x, y;
};

/// The estimate on an even grid over all but the furthest draws.
/// Mass that would spill over a finite `lower` or `upper` bound is reflected back. Empty if the draws do not vary.
Density kernel_density(std::span<const double> ascending, double lower, double upper, std::size_t points = 160);

}  // namespace hazardscope
