#pragma once

#include "model/draw_table.hpp"

namespace hazardscope {

struct BandRequest {
  /// Pooled, so that an average over laws is a matter of how many draws each gives.
  std::vector<DrawTable> sources;
  std::vector<double> times;
  double level;
};

struct CredibleBand {
  std::vector<double> median, lower, upper;
};

struct CredibleBands {
  CredibleBand hazard, survival, density;
};

/// Pointwise quantiles over the draws.
CredibleBands credible_bands(const BandRequest& request);

}  // namespace hazardscope
