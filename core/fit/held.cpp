#include "fit/held.hpp"

#include "numerics/optimiser.hpp"

namespace hazardscope {

std::optional<Held> hold(const Neighbourhood& around, const Quantity& quantity, double target, const Held& from,
                         double hopeless) {
  const auto constraint = [&](const Solution& solution) {
    return quantity.equation ? quantity.equation(solution, target) : quantity.value(solution) - target;
  };
  Held held = from;
  held.target = target;
  double stiffness = 100;
  for (int round = 0; round < 10; ++round) {
    const double unit = around.gradient(constraint, held.offset).norm();
    if (!std::isfinite(unit)) return std::nullopt;
    if (quantity.equation && unit < 1e-7 && std::abs(constraint(around.solution(held.offset))) < 1e-7) {
      held.exhausted = true;
      return held;
    }
    const auto lagrangian = [&](const Vector& offset, Vector* gradient) {
      const double miss = constraint(around.solution(offset)) / unit;
      const double value = around.fall(offset, gradient) - miss * (held.multiplier + stiffness * miss / 2);
      if (gradient != nullptr)
        *gradient -= around.gradient(constraint, offset) * ((held.multiplier + stiffness * miss) / unit);
      return value;
    };
    const Summit summit =
        climb(lagrangian, held.offset, {.tolerance = hopeless < infinity ? 1e-5 : 1e-9, .iterations = 150});
    if (-2 * summit.value >= hopeless) return std::nullopt;
    const double miss = constraint(around.solution(summit.at)) / unit;
    const double unit_now = around.gradient(constraint, summit.at).norm();
    held.offset = summit.at;
    held.multiplier += stiffness * miss;
    held.deviance = std::max(0.0, -2 * (around.fall(summit.at, nullptr) - held.multiplier * miss));
    held.multiplier *= unit_now / unit;
    held.exhausted = around.presses_on_fence(held.offset);
    if (held.exhausted || std::abs(miss) * unit < 3e-4 * unit_now) return held;
    stiffness *= 4;
  }
  return std::nullopt;
}

}  // namespace hazardscope
