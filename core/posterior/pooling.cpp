#include "posterior/pooling.hpp"

#include "posterior/lifetime_draws.hpp"

namespace hazardscope {

std::size_t pooled_count(double weight, double total, Rounding rounding) {
  return static_cast<std::size_t>(rounding == Rounding::up ? std::ceil(weight * total) : weight * total);
}

std::vector<PooledDraw> pooled_draws(std::span<const std::size_t> sizes, std::span<const double> weights, double total,
                                     Rounding rounding) {
  std::vector<PooledDraw> pool;
  for (std::size_t member = 0; member < sizes.size(); ++member) {
    const std::size_t count = pooled_count(weights[member], total, rounding);
    for (std::size_t i = 0; i < count; ++i) pool.push_back({member, spaced_draw(i, count, sizes[member])});
  }
  return pool;
}

}  // namespace hazardscope
