// How smooth a model's log-likelihood is in log time, which decides how far its data can be compressed.
#pragma once

#include "model/model.hpp"

namespace hazardscope {

/// Whether it has two components or a threshold, with which its likelihood can have narrow peaks.
bool has_sharp_features(const Model& model);

/// The coarsest compressed data that is worth trying for it. A sharp feature can fit a few heavy failure times far
/// better than it fits the rows that they came from.
std::size_t least_compressed_rows(const Model& model);

}  // namespace hazardscope
