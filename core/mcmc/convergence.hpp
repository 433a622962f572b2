// Rank-normalised split R-hat and effective sample sizes (Vehtari, Gelman, Simpson, Carpenter and Buerkner 2021), as
// R's `posterior` package computes them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

/// Draws come chain after chain. Where R has no answer (too few draws, or all equal), R-hat is infinite and ESS is 0.
namespace hazardscope {

struct Mixing {
  double rhat, ess;
};

/// Split R-hat and the effective sample size for the mean of the values as they stand.
Mixing mixing_of(std::span<const double> draws, std::size_t chains);

struct Convergence {
  double rhat, ess_bulk, ess_tail;
};

/// The rank-normalised figures. `order` is `ascending_order(draws)`, and `ascending` the draws in that order.
Convergence convergence_of(std::span<const double> draws, std::size_t chains, std::span<const std::uint32_t> order,
                           std::span<const double> ascending);

}  // namespace hazardscope
