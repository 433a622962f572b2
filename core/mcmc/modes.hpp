#pragma once

#include <vector>

#include "mcmc/log_density.hpp"
#include "mcmc/mixture.hpp"

namespace hazardscope {

/// Laplace's approximation about each distinct maximum reached from the starts, heaviest first; weights sum to 1.
/// `rough` is a cheap stand-in for the target, on which the long climbs are made. `known` are at or near maxima of the
/// target itself. Empty if no start is possible.
std::vector<Component> find_modes(LogDensity rough, LogDensity target, const std::vector<Vector>& starts,
                                  const std::vector<Vector>& known = {});

/// Follows the crest of the target both ways from a mode along one coordinate, and adds a component wherever it is
/// still high, yet beyond the reach of the components so far.
void add_ridge(std::vector<Component>& components, LogDensity target, const Ellipsoid& mode, Index coordinate);

/// Whether a deep valley lies between the first mode and another that has some weight.
bool are_separated(LogDensity target, const std::vector<Component>& modes);

}  // namespace hazardscope
