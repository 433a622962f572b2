#include "laws/interval_ends.hpp"

#include <algorithm>
#include <bit>

#include "numerics/bit_cast.hpp"

namespace hazardscope {

IntervalEnds::IntervalEnds(const std::vector<Interval>& all, std::size_t first)
    : intervals_(&all[first], std::min(block_size, all.size() - first)) {
  // Open addressing with Knuth's multiplicative hash, in a table that is at most half full.
  std::array<std::uint16_t, 4 * block_size> table;
  const std::size_t mask = std::bit_ceil(4 * intervals_.size()) - 1;
  std::fill_n(table.begin(), mask + 1, age_zero);
  const auto place_of = [&](double log_time) {
    if (log_time == -infinity) return age_zero;
    std::size_t slot = (bit_cast<std::uint64_t>(log_time) * 0x9e3779b97f4a7c15 >> 48) & mask;
    while (table[slot] != age_zero && log_times_[table[slot] - 1] != log_time) slot = (slot + 1) & mask;
    if (table[slot] == age_zero) {
      log_times_[size_++] = log_time;
      table[slot] = static_cast<std::uint16_t>(size_);
    }
    return table[slot];
  };
  for (std::size_t i = 0; i < intervals_.size(); ++i) {
    places_[2 * i] = place_of(intervals_[i].log_lower);
    places_[2 * i + 1] = place_of(intervals_[i].log_upper);
  }
}

}  // namespace hazardscope
