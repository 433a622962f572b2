#pragma once

#include "model/model.hpp"

/// A maximum-likelihood estimate, which may lie on the boundary of the parameter space.
namespace hazardscope {

struct FittedModel {
  Model model;
  Vector parameters;
};

/// Coordinates are logs or logits, and 0 is typical. One that is further out than this is running away.
inline constexpr double far_out = 12;

/// A point of a model's parameter space, or of its edge.
struct Solution {
  double loglik = -infinity;
  /// As `Model` holds them; infinite for those that run away. Empty if nothing is known of them.
  std::vector<double> parameters{};
  /// On an edge: the id of the limiting law, "degenerate" where it gives the data probability 1, or "unnamed".
  /// It is the model's own law where only a threshold or a cure fraction is at an end of its range.
  std::string limit{};
  /// The parameters of the model with the limiting law, where that was fitted.
  std::vector<double> limit_parameters{};
  /// On a ridge: the parameters at which the search stopped.
  std::vector<double> ridge_end{};

  /// Parameter j of a unit with these covariates; NaN if nothing is known of it.
  double parameter(const Model& model, Index j, const std::vector<double>& covariates) const;
  /// The model itself, or on an edge that with its limiting law. Nothing on an edge whose law is not known.
  std::optional<FittedModel> fitted(const Model& model) const;
  /// Null on an edge whose law is not known.
  std::unique_ptr<Lifetime> lifetime(const Model& model, std::span<const double> covariates) const;
};

}  // namespace hazardscope
