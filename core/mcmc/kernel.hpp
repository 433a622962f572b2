#pragma once

#include <memory>
#include <vector>

#include "mcmc/log_density.hpp"
#include "mcmc/mixture.hpp"

namespace hazardscope {

/// A rule for moving a chain that, once warm-up is over, leaves the target unchanged.
class Kernel {
 public:
  virtual ~Kernel() = default;

  virtual void move(ChainState& at, Random& random) = 0;
  /// Called after each of the `warmup` first moves.
  virtual void adapt(const ChainState& /*at*/, int /*iteration*/, int /*warmup*/) {}

  /// Since it was last cleared: one acceptance rate for the whole point, or one for each coordinate.
  struct Tally {
    std::vector<double> accepted;
    double moves = 0;
    int divergences = 0;
  } tally;
};

/// Independence Metropolis-Hastings: `independence_steps` proposals from the mixture a move. Random-walk steps shaped
/// by the nearest component, `random_walk_ratio` of them for each jump, go between, so that a chain cannot stick where
/// the mixture is thin.
std::unique_ptr<Kernel> independence_kernel(LogDensity target, const Mixture& proposal, int independence_steps,
                                            double random_walk_ratio);

/// The no-U-turn sampler, multinomial as in Betancourt (2017), with a dense metric that starts as `shape`.
/// A path has fewer than 2^deepest steps.
std::unique_ptr<Kernel> nuts_kernel(LogDensity target, const Ellipsoid& shape, int max_tree_depth);

/// Adaptive rejection Metropolis sampling within Gibbs (Gilks, Best and Tan 1995). `shape` places the first abscissae.
std::unique_ptr<Kernel> arms_kernel(LogDensity target, const Ellipsoid& shape);

/// Random-walk Metropolis within Gibbs, each step tuned to accept 44% of the time.
std::unique_ptr<Kernel> metropolis_kernel(LogDensity target, const Ellipsoid& shape);

}  // namespace hazardscope
