#include "numerics/averages.hpp"

#include <algorithm>

#include "numerics/elementary.hpp"
#include "numerics/lanes.hpp"

namespace hazardscope {

double mean_of(std::span<const double> values) {
  const double sum = lanes::sum_over(values, [first = values[0]](lanes::Pair x) { return x - first; });
  return values[0] + sum / static_cast<double>(values.size());
}

double variance_of(std::span<const double> values) {
  if (values.size() < 2) return 0;
  const double mean = mean_of(values);
  const double sum = lanes::sum_over(values, [mean](lanes::Pair x) { return (x - mean) * (x - mean); });
  return sum / static_cast<double>(values.size() - 1);
}

double rescale(std::vector<double>& values) {
  double largest = 1e-300;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  for (double& value : values) value /= largest;
  return largest;
}

double log_mean_exp(std::span<const double> values) {
  double top = -infinity;
  for (const double value : values) top = value > top ? value : top;
  if (std::isinf(top)) return top;
  const double sum = lanes::sum_over(
      values, [&](lanes::Pair x) { return lanes::exponential(lanes::at_least(x - top, -700)).value(); });
  return top + std::log(sum / static_cast<double>(values.size()));
}

}  // namespace hazardscope
