#pragma once

#include <optional>

#include "mcmc/draw_summary.hpp"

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
  /// For a coefficient: of the factor by which one unit of its covariate stretches life.
  std::optional<DrawSummary> time_ratio;
};

ParameterSummary summarise_parameter(const ParameterRequest& request);

}  // namespace hazardscope
