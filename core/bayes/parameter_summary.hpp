#pragma once

#include <optional>

#include "mcmc/draw_summary.hpp"

/// The posterior summary and convergence diagnostics of one parameter.
namespace hazardscope {

struct ParameterRequest {
  /// Chain after chain.
  std::vector<double> draws;
  std::size_t chains;
  double level;
  bool is_coefficient;
};

struct ParameterSummary {
  ChainSummary own;
  /// For a coefficient: of its exponential, such as a time ratio or a hazard ratio.
  std::optional<DrawSummary> ratio;
};

ParameterSummary summarise_parameter(const ParameterRequest& request);

}  // namespace hazardscope
