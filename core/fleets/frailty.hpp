#pragma once

#include <span>
#include <vector>

#include "law_free/bin_counts.hpp"

/// Gamma frailty: each machine's repairs are Poisson, with its own multiple of the number expected of it.
namespace hazardscope {

struct Frailties {
  /// That the machines differ at all.
  double probability;
  /// One over the squared coefficient of variation of their multipliers, by its posterior mean.
  double shape;
  /// The posterior mean and variance of each machine's multiplier.
  std::vector<double> means, variances;
};

/// Each machine's `exposure` is the number of repairs expected of it. Some machine has had one.
Frailties gamma_frailties(std::span<const PoissonCounts> machines);

}  // namespace hazardscope
