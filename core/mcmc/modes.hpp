// The modes of a density by multi-start BFGS, each with Laplace's approximation, and the ridges that leave them.
// They are the first components of the proposal.
#pragma once

#include <vector>

#include "mcmc/log_density.hpp"
#include "mcmc/mixture.hpp"

namespace hazardscope {

/// Laplace's approximation about each distinct maximum reached from the starts, heaviest first; weights sum to 1.
/// `cheap` is an approximation to the target, on which the long searches are made. `known` are at or near maxima of the
/// target itself. Empty if no start is possible.
std::vector<Component> find_modes(LogDensity cheap, LogDensity target, const std::vector<Vector>& starts,
                                  const std::vector<Vector>& known = {});

/// Profiles the target along one coordinate, both ways from a mode. Adds a component at each point of the profile that
/// still has a high density, yet is far from every component so far.
void add_ridge(std::vector<Component>& components, LogDensity target, const Ellipsoid& mode, Index coordinate);

/// Whether a region of low density lies between the first mode and another that has some weight.
bool are_separated(LogDensity target, const std::vector<Component>& modes);

}  // namespace hazardscope
