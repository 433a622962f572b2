#pragma once

#include <vector>

#include "mcmc/mixture.hpp"

namespace hazardscope {

/// Points, one after another, with weights that sum to 1.
struct Cloud {
  Index dimension;
  std::vector<double> points, weights;

  const double* point(std::size_t i) const { return points.data() + i * static_cast<std::size_t>(dimension); }
  /// About `count` points that stand for the same law: light points are dropped at random, and heavy ones kept.
  Cloud thinned(std::size_t count, Random& random) const;
};

/// One step of expectation-maximisation towards the cloud. Components that hold nothing are dropped.
Mixture refitted(const Mixture& mixture, const Cloud& cloud);

}  // namespace hazardscope
