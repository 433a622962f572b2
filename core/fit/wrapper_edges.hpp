#pragma once

#include "fit/solution.hpp"

/// The faces of the parameter space on which a threshold or a cure fraction can have its maximum with a slope that is
/// not 0. An optimiser only creeps towards them, so each is fitted as a model of its own.
namespace hazardscope {

struct WrapperEdge {
  Role role;
  /// With that parameter fixed there.
  Model model;
};

/// Each at 0; and a threshold at the last inspection before the first failure, where the likelihood has a kink.
std::vector<WrapperEdge> wrapper_edges(const Model& model);

/// Whether the likelihood falls as the parameter leaves the edge on which `solution` is the best fit.
bool is_local_maximum(const WrapperEdge& edge, const Solution& solution);

}  // namespace hazardscope
