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

}  // namespace hazardscope
