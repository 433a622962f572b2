#pragma once

#include "bayes/target.hpp"

namespace hazardscope {

/// Maxima at which a narrow component sits on a cluster of failures, for a law that can have one. They can hold nearly
/// all the mass, yet no start drawn from the prior leads to them, and `rough`, the condensed target, smooths them away.
std::vector<Vector> cluster_modes(const Target& target, const Target& rough);

}  // namespace hazardscope
