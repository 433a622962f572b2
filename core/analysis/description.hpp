#pragma once

#include <optional>
#include <string>

#include "model/layout.hpp"

/// The report of `describe`: the functions, moments and hazard shape of a law with known parameters.
namespace hazardscope {

struct DescribeRequest {
  ModelSpec model;
  std::vector<double> parameters, times, probabilities;
};

struct Turn {
  TurnKind kind;
  double time;
};

/// All that is known of one law at given parameters.
struct Description {
  std::string shape;
  std::vector<Turn> turning_points;
  double mean, variance;
  std::optional<double> skewness, kurtosis;
  std::vector<double> raw_moments;
  std::vector<std::optional<double>> central_moments;
  double mode;
  std::string density_shape;
  std::vector<double> quantiles;
  std::vector<double> log_pdf, log_cdf, log_survival, log_hazard, reversed_hazard, mean_residual_life;
  double never_fails = 0;
};

Description describe(const DescribeRequest& request);

}  // namespace hazardscope
