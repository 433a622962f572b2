#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace hazardscope {

/// The positions of `values` in ascending order; ties keep their order. Takes time linear in the size.
std::vector<std::uint32_t> ascending_order(std::span<const double> values);

std::vector<double> sorted(std::span<const double> values);

/// The quantile of ascending values, interpolated as R's type 7.
double quantile_of_sorted(std::span<const double> ascending, double probability);

/// Reorders values, none of them NaN, so that each of the ascending `ranks` holds what sorting would put there.
/// It is std::nth_element for several ranks at once, and without the mispredicted branches that take most of its time.
void place_ranks(std::span<double> values, std::span<const std::size_t> ranks);

/// `quantile_of_sorted` at ascending probabilities, without a full sort. The values are reordered.
std::vector<double> quantiles_of(std::span<double> values, std::span<const double> probabilities);

}  // namespace hazardscope
