#include "numerics/lanes.hpp"

// The tables are made by the compiler, in its widest floating-point type.
namespace hazardscope::lanes {

constexpr std::array<std::array<std::uint64_t, 2>, steps> step_powers = [] {
  std::array<std::array<std::uint64_t, 2>, steps> table{};
  for (std::uint64_t j = 0; j < steps; ++j) {
    const long double x = std::numbers::ln2_v<long double> * j / steps;
    long double power = 1;
    for (int n = 24; n > 0; --n) power = 1 + power * x / n;
    const auto rounded = static_cast<double>(power);
    table[j] = {bit_cast<std::uint64_t>(rounded) - (j << step_shift),
                bit_cast<std::uint64_t>(static_cast<double>((power - rounded) / rounded))};
  }
  return table;
}();

constexpr std::array<double, steps> step_logs = [] {
  std::array<double, steps> table{};
  for (unsigned j = 0; j < steps; ++j) {
    const long double mantissa = 1 + static_cast<long double>(j) / steps;
    const long double x = mantissa < high_mantissa ? mantissa : mantissa / 2;
    const long double s = (x - 1) / (x + 1);
    long double series = 0;
    for (int n = 31; n > 0; n -= 2) series = series * s * s + 1.0L / n;
    table[j] = static_cast<double>(2 * s * series);
  }
  return table;
}();

}  // namespace hazardscope::lanes
