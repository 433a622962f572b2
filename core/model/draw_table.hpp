#pragma once

#include "model/layout.hpp"

namespace hazardscope {

/// A posterior's draws as users see them, from which the lifetime of each draw is made.
struct DrawTable {
  ModelSpec model;
  /// One for each parameter (see `Layout`), in natural terms, at the model's origin. A fixed one has a single value.
  std::vector<std::vector<double>> columns;

  std::size_t size() const;
  /// One draw as a `Model` takes it.
  Vector parameters(std::size_t draw) const;
  std::unique_ptr<Lifetime> lifetime(std::size_t draw, std::span<const double> covariates) const;
  /// The law of every draw.
  VectorisedLaw vectorised(std::span<const double> covariates) const;
  /// The columns of the parameters that covariates move, at these values of them; the other columns are empty.
  std::vector<std::vector<double>> moved(std::span<const double> covariates) const;

  /// Made from `model` when first needed.
  mutable std::shared_ptr<const Layout> cached_layout{};

 private:
  const Layout& layout() const;
};

}  // namespace hazardscope
