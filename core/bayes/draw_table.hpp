#pragma once

#include <string>

#include "laws/ensemble.hpp"
#include "numerics/vector.hpp"

namespace hazardscope {

/// A posterior's draws as users see them.
struct DrawTable {
  std::string model;
  /// In natural terms: the law's parameters, then the coefficients. A fixed one has a single value.
  std::vector<std::vector<double>> columns;
  /// The covariates of the unit that is asked about.
  std::vector<double> at;

  std::size_t size() const;
  /// One draw as a `Model` takes it.
  Vector parameters(const Law& law, std::size_t draw) const;
  /// The law of each draw.
  Ensemble ensemble() const { return {law_named(model), working()}; }
  void add_lifetimes(std::vector<std::unique_ptr<Lifetime>>& lifetimes) const;

 private:
  /// The law's own working parameters for the unit asked about, one draw after another.
  std::vector<double> working() const;
};

}  // namespace hazardscope
