#pragma once

#include "fit/maximum.hpp"

/// Maximum likelihood for independent competing risks. With exact ages the likelihood factorises, and each mode is
/// fitted by itself. Failures found at inspections tie the modes together: see `RivalSurvival`.
namespace hazardscope {

struct SystemFit {
  /// Each has the other modes' failures censored at the last age at which they were seen running.
  std::vector<Model> models;
  /// Their log-likelihoods add up to the system's, and each covariance allows for the other modes being estimated.
  std::vector<Maximum> maxima;
  /// A root of the joint covariance, by mode: each column is the mode's part of one direction of unit variance, in the
  /// coordinates of its peak.
  std::vector<Eigen::MatrixXd> axes;

  explicit SystemFit(std::span<const ModelRequest> modes);
};

}  // namespace hazardscope
