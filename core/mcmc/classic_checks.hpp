// The convergence diagnostics of Gelman and Rubin, Geweke, and Raftery and Lewis (all 1992), as R's `coda` package
// computes them, and rank histograms. Draws come chain after chain.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace hazardscope {

/// Gelman and Rubin's (1992) potential scale reduction, with Brooks and Gelman's correction. It needs two chains.
std::optional<double> gelman_rubin(std::span<const double> draws, std::size_t chains);

/// Geweke's (1992) z-score for the means of a chain's first tenth and last half.
std::optional<double> geweke(std::span<const double> chain);

struct RunLength {
  double burn_in, needed, dependence;
};

/// Raftery and Lewis's (1992) run length for the 2.5% quantile, to within 0.0125 with probability 0.95.
std::optional<RunLength> raftery_lewis(std::span<const double> chain);

/// For each chain, how many of its draws' pooled ranks fall in each of `bins` equal bins.
std::vector<std::vector<double>> rank_counts(std::span<const double> draws, std::size_t chains, std::size_t bins);

}  // namespace hazardscope
