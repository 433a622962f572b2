#pragma once

#include <vector>

namespace hazardscope {

/// A curve from the data alone with pointwise limits, which are empty where no honest ones are known.
struct EmpiricalBand {
  std::vector<double> time, estimate, lower, upper;
};

}  // namespace hazardscope
