#include "decision/strata.hpp"

#include <cmath>
#include <numbers>

#include "numerics/sorting.hpp"

namespace hazardscope {

std::vector<Stratum> strata(const std::vector<double>& scores, std::span<const double> weights, std::size_t count) {
  const auto edge = [&](std::size_t i) {
    return (1 - std::cos(std::numbers::pi * static_cast<double>(i) / static_cast<double>(count))) / 2;
  };
  std::vector<Stratum> chosen;
  std::size_t next = 0;
  double passed = 0;
  for (const std::uint32_t draw : ascending_order(scores)) {
    const std::size_t first = next;
    passed += weights[draw];
    while (next < count && (edge(next) + edge(next + 1)) / 2 < passed) ++next;
    if (scores.size() <= count) {
      chosen.push_back({draw, weights[draw]});
    } else if (next > first) {
      chosen.push_back({draw, edge(next) - edge(first)});
    }
  }
  return chosen;
}

}  // namespace hazardscope
