// One Markov chain: a dispersed start, warm-up, and thinned draws from the transitions of `transition.hpp`.
#pragma once

#include <cstdint>
#include <vector>

#include "mcmc/log_density.hpp"
#include "mcmc/mixture.hpp"

namespace hazardscope {

enum class Method : std::uint8_t { independence, nuts, gibbs, metropolis };

struct SamplerSettings {
  Method method = Method::independence;
  int warmup = 0, draws = 0, thin = 1;
  /// Independence proposals in each iteration. Any method may be given some, to move between modes.
  int independence_steps = 0;
  /// Scales the chance of a random-walk step beside each independence step, which is higher where those stick.
  double random_walk_ratio = 0;
};

struct Chain {
  std::vector<double> points;  ///< one after another
  std::vector<double> log_density;
  std::vector<double> acceptance;
  int divergences = 0;
};

/// Starts from a draw of `proposal`, so chains start apart. `laplace` approximates the target about its main mode.
Chain run_chain(LogDensity target, const Mixture& proposal, const Ellipsoid& laplace, const SamplerSettings& settings,
                Random& random, Progress progress);

}  // namespace hazardscope
