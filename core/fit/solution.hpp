#pragma once

#include "model/model.hpp"

namespace hazardscope {

/// A point of a model's parameter space, or of its edge.
struct Solution {
  double loglik = -infinity;
  /// As `Model` holds them; infinite for those that run away. Empty if nothing is known of them.
  std::vector<double> parameters{};
  /// On an edge: the id of the limiting law, "degenerate" where it gives the data probability 1, or "unnamed".
  std::string limit{};
  /// The limiting law's parameters and then the coefficients, where it was fitted.
  std::vector<double> limit_parameters{};

  /// Null on an edge whose law is not known.
  std::unique_ptr<Lifetime> lifetime(const Model& model, std::span<const double> covariates) const {
    const std::vector<double>& values = limit.empty() ? parameters : limit_parameters;
    if (values.empty()) return nullptr;
    const Vector vector = vector_of(values);
    return limit.empty() ? model.lifetime(vector, covariates)
                         : model.with_law(law_named(limit)).lifetime(vector, covariates);
  }
};

}  // namespace hazardscope
