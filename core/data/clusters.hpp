// Tight clusters of failure times, by a Poisson likelihood-ratio scan statistic (Kulldorff 1997).
#pragma once

#include "data/sample.hpp"

namespace hazardscope {

/// A run of failures that lie much closer together than those on either side.
struct Cluster {
  double log_time;
  /// The standard deviation of log time.
  double spread;
  /// How many more failures it holds than its neighbourhood would suggest.
  double excess;
};

/// The densest run of each length from 8 distinct ages up, where it stands out; by a scan statistic. Shorter runs are
/// left alone, since they cannot be told from rounding.
std::vector<Cluster> clusters_in(const Ages& failures);

}  // namespace hazardscope
