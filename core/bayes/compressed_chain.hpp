// Sampling on compressed data, checked afterwards against all the rows.
#pragma once

#include "bayes/target.hpp"
#include "mcmc/chain.hpp"

namespace hazardscope {

/// The most by which the error of compression may vary over the posterior, in log density. Monte Carlo error is far
/// larger.
inline constexpr double compression_tolerance = 1e-4;

/// Runs a chain on compressed data in place of a large sample, and keeps it if its density matches that of all the rows
/// at its outermost draws and at each component of the proposal. If not, it tries finer samples, and at last the whole.
Chain chain_on_compressed_data(const Target& target, const Mixture& proposal, FunctionRef<Chain(const Target&)> run);

}  // namespace hazardscope
