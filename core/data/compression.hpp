// Choosing how far to compress data (see `Sample::compressed`): as far as a check against all the rows allows.
#pragma once

#include <optional>

#include "data/sample.hpp"
#include "numerics/function_ref.hpp"

namespace hazardscope {

struct Compression {
  Sample sample;
  /// What `Sample::compressed` was asked for.
  std::size_t rows;
  /// Once it is checked: what to add to its log-likelihood to make it that of all the rows.
  double offset = 0;
};

/// About how many times a law is evaluated for one likelihood.
std::size_t evaluations_for(const Sample& sample);

/// False for data so small, or in so many groups, that no compression to `least_rows` or more would save time.
bool may_compress(const Sample& all, std::size_t least_rows);

/// Tries `least_rows`, then twice as many and so on, and returns the first that `is_accurate`. Nothing if none is,
/// among those that would save time. Every group is kept, and every interval that starts after age 0.
std::optional<Compression> coarsest_compression(const Sample& all, std::size_t least_rows,
                                                FunctionRef<bool(const Sample&)> is_accurate);

}  // namespace hazardscope
