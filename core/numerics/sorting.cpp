#include "numerics/sorting.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "numerics/bit_cast.hpp"

namespace hazardscope {
namespace {

struct Keyed {
  std::uint32_t key;
  std::uint32_t position;
};

/// An integer that sorts as the double does.
std::uint64_t ordered_bits(double value) {
  const auto bits = bit_cast<std::uint64_t>(value + 0.0);  // adding 0 makes -0 tie with 0
  return (bits >> 63) != 0 ? ~bits : bits | (std::uint64_t{1} << 63);
}

void radix_sort(std::vector<Keyed>& items) {
  constexpr unsigned width = 11;
  constexpr std::uint32_t mask = (1U << width) - 1;
  std::vector<Keyed> spare(items.size());
  for (unsigned shift = 0; shift < 32; shift += width) {
    std::array<std::uint32_t, mask + 1> starts{};
    for (const Keyed& item : items) ++starts[(item.key >> shift) & mask];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const Keyed& item : items) spare[starts[(item.key >> shift) & mask]++] = item;
    items.swap(spare);
  }
}

/// Moves the values below the pivot to the front, and returns the end of those.
double* partition_below(double* first, double* last, double pivot) {
  double* low = first;
#pragma GCC unroll 4
  for (double* next = first; next != last; ++next) {
    const double value = *next;
    *next = *low;
    *low = value;
    low += value < pivot ? 1 : 0;
  }
  return low;
}

/// A value from an even sample that lies near this share of the way up, a little towards the middle: the cut then
/// leaves a rank at that share in the smaller part (Floyd and Rivest 1975).
double pivot_near(const double* values, std::size_t count, double share) {
  constexpr std::size_t taken = 11;
  if (count < 100) return values[count / 2];
  std::array<double, taken> sample{};
  for (std::size_t i = 0; i < taken; ++i) {
    double value = values[(2 * i + 1) * (count / (2 * taken))];
    for (std::size_t j = 0; j < i; ++j) value = std::max(value, std::exchange(sample[j], std::min(sample[j], value)));
    sample[i] = value;
  }
  return sample[static_cast<std::size_t>(1.5 + share * (taken - 3))];
}

void place_between(double* values, std::size_t from, std::size_t to, std::span<const std::size_t> ranks, int depth) {
  if (ranks.empty()) return;
  if (to - from <= 4 || depth == 0) return std::sort(values + from, values + to);
  const double share = static_cast<double>(ranks[ranks.size() / 2] - from) / static_cast<double>(to - from);
  const double pivot = pivot_near(values + from, to - from, share);
  auto cut = static_cast<std::size_t>(partition_below(values + from, values + to, pivot) - values);
  const bool is_least = cut == from;
  if (is_least) {  // then the values equal to it are split off instead, and are in order already
    if (pivot == HUGE_VAL) return;
    cut =
        static_cast<std::size_t>(partition_below(values + from, values + to, std::nextafter(pivot, HUGE_VAL)) - values);
  }
  const auto low = static_cast<std::size_t>(std::lower_bound(ranks.begin(), ranks.end(), cut) - ranks.begin());
  if (!is_least) place_between(values, from, cut, ranks.first(low), depth - 1);
  place_between(values, cut, to, ranks.subspan(low), depth - 1);
}

}  // namespace

// A radix sort on the leading 32 bits that vary, then comparisons among the few values that agree in those.
std::vector<std::uint32_t> ascending_order(std::span<const double> values) {
  std::vector<std::uint32_t> order(values.size());
  const auto before = [&](std::uint32_t a, std::uint32_t b) {
    const std::uint64_t x = ordered_bits(values[a]);
    const std::uint64_t y = ordered_bits(values[b]);
    return x < y || (x == y && a < b);
  };
  if (values.size() < 256) {
    std::iota(order.begin(), order.end(), 0U);
    std::sort(order.begin(), order.end(), before);
    return order;
  }
  std::uint64_t least = ~std::uint64_t{0};
  std::uint64_t most = 0;
  for (const double value : values) {
    least = std::min(least, ordered_bits(value));
    most = std::max(most, ordered_bits(value));
  }
  const int dropped = std::max(0, 32 - std::countl_zero(most - least));
  std::vector<Keyed> items(values.size());
  for (std::uint32_t i = 0; i < items.size(); ++i) {
    items[i] = {static_cast<std::uint32_t>((ordered_bits(values[i]) - least) >> dropped), i};
  }
  radix_sort(items);
  std::uint32_t* run = order.data();
  for (std::size_t i = 0; i < items.size(); ++i) {
    order[i] = items[i].position;
    if (i + 1 < items.size() && items[i + 1].key == items[i].key) continue;
    std::uint32_t* end = order.data() + i + 1;
    if (end - run > 1 && !std::is_sorted(run, end, before)) std::sort(run, end, before);
    run = end;
  }
  return order;
}

std::vector<double> sorted(std::span<const double> values) {
  std::vector<double> result;
  result.reserve(values.size());
  for (const std::uint32_t position : ascending_order(values)) result.push_back(values[position]);
  return result;
}

double quantile_of_sorted(std::span<const double> ascending, double probability) {
  const double place = probability * static_cast<double>(ascending.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double share = place - static_cast<double>(below);
  const double low = ascending[below];
  if (share == 0 || std::isinf(low)) return low;
  return low + share * (ascending[below + 1] - low);
}

void place_ranks(std::span<double> values, std::span<const std::size_t> ranks) {
  place_between(values.data(), 0, values.size(), ranks, 60);
}

std::vector<double> quantiles_of(std::span<double> values, std::span<const double> probabilities) {
  std::vector<std::size_t> ranks;
  for (const double probability : probabilities) {
    const auto below = static_cast<std::size_t>(probability * static_cast<double>(values.size() - 1));
    for (const std::size_t rank : {below, below + 1}) {
      if (rank < values.size() && (ranks.empty() || rank > ranks.back())) ranks.push_back(rank);
    }
  }
  place_ranks(values, ranks);
  std::vector<double> quantiles;
  quantiles.reserve(probabilities.size());
  for (const double probability : probabilities) quantiles.push_back(quantile_of_sorted(values, probability));
  return quantiles;
}

}  // namespace hazardscope
