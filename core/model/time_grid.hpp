#pragma once

#include "data/sample.hpp"

namespace hazardscope {

/// Ages at which to draw curves: over the data and a little beyond, smooth on a linear axis and on a logarithmic one.
std::vector<double> default_times(const Sample& sample, int points = 90);

}  // namespace hazardscope
