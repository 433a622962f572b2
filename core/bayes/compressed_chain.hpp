// Sampling on compressed data, whose density is checked against all the rows over the whole chain.
#pragma once

#include "bayes/target.hpp"
#include "mcmc/chain.hpp"
#include "model/compression_check.hpp"

namespace hazardscope {

/// The most by which the error of compression may vary over the posterior, in log density. Monte Carlo error is far
/// larger.
inline constexpr double compression_tolerance = 1e-4;

/// A check at the draws that are least and greatest in each coordinate, and at the centres of the proposal's
/// components: a sharp peak that compression has smoothed away is where a chain would not have gone.
CompressionCheck check_over(const Target& target, std::span<const double> draws, const Mixture& proposal);

/// For a smooth model of a large sample: data that will do for all the rows in a step whose result is checked later.
std::optional<Compression> finely_compressed(const Model& model);

struct CompressedChain {
  Chain chain;
  /// The rows that one of its steps cost.
  double rows;
};

/// Runs chains on the least data that gives the same posterior. What they all start from is compressed once.
class CompressingSampler {
 public:
  explicit CompressingSampler(const Target& target);

  /// As `run_chain`. Log densities are those of all the rows.
  CompressedChain chain(const Mixture& proposal, const Ellipsoid& laplace, const SamplerSettings& settings,
                        const Random& random, Progress progress) const;

 private:
  const Target& target_;
  std::optional<Compression> fine_;
  /// On the fine data, if there is any, and on the coarsest.
  Target reference_;
  std::optional<Target> pilot_;
};

}  // namespace hazardscope
