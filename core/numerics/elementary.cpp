#include "numerics/elementary.hpp"

#include "numerics/lanes.hpp"

namespace hazardscope {

double expm1(double x) {
  if (!(std::abs(x) < 700) || x == 0) return std::expm1(x);
  return -lanes::exponential(lanes::both(x)).complement()[0];
}

double log1p(double x) {
  const double sum = 1 + x;
  if (!(sum > 0 && sum < 1e15) || x == 0) return std::log1p(x);
  return std::log(sum) + (x - (sum - 1)) / sum;
}

void exp_each(std::span<double> values) {
  for (std::size_t i = 0; i + 1 < values.size(); i += 2) {
    const lanes::Pair x = lanes::load(&values[i]);
    const bool is_extreme = lanes::any(lanes::absolute(x) > 700);
    lanes::store(&values[i], is_extreme ? lanes::Pair{exp(x[0]), exp(x[1])} : lanes::exponential(x).value());
  }
  if (values.size() % 2 == 1) values.back() = exp(values.back());
}

}  // namespace hazardscope
