#pragma once

#include <span>

#include "mcmc/log_density.hpp"
#include "mcmc/mixture.hpp"

namespace hazardscope {

struct Proposal {
  Mixture mixture;
  /// The effective share of its draws as an importance sample, measured on draws that it was not fitted to.
  double efficiency;
};

/// A mixture that covers the target, by adaptive multiple importance sampling (Cornuet and others 2012) from `start`.
/// Each round adds a component where the cover is thinnest, so the mixture grows along ridges.
/// `visited` may hold the points of an earlier run, to be covered too; `effort`, from 1, multiplies the work.
Proposal fit_proposal(LogDensity target, const Mixture& start, std::span<const double> visited, int effort,
                      Random& random);

}  // namespace hazardscope
