#include "fit/constrained_fit.hpp"

#include "numerics/optimiser.hpp"

namespace hazardscope {

std::optional<ConstrainedFit> constrained_fit(const Neighbourhood& around, const Quantity& quantity, double target,
                                              const ConstrainedFit& from, double hopeless) {
  const auto constraint = [&](const Solution& solution) {
    return quantity.equation ? quantity.equation(solution, target) : quantity.value(solution) - target;
  };
  ConstrainedFit constrained = from;
  constrained.target = target;
  double stiffness = 100;
  for (int round = 0; round < 10; ++round) {
    const double unit = around.gradient(constraint, constrained.offset).norm();
    if (!std::isfinite(unit)) return std::nullopt;
    if (quantity.equation && unit < 1e-7 && std::abs(constraint(around.solution(constrained.offset))) < 1e-7) {
      constrained.exhausted = true;
      return constrained;
    }
    const auto lagrangian = [&](const Vector& offset, Vector* gradient) {
      const double miss = constraint(around.solution(offset)) / unit;
      const double value = around.fall(offset, gradient) - miss * (constrained.multiplier + stiffness * miss / 2);
      if (gradient != nullptr)
        *gradient -= around.gradient(constraint, offset) * ((constrained.multiplier + stiffness * miss) / unit);
      return value;
    };
    const Optimum summit =
        bfgs(lagrangian, constrained.offset, {.tolerance = hopeless < infinity ? 1e-5 : 1e-9, .iterations = 150});
    if (-2 * summit.value >= hopeless) return std::nullopt;
    const double miss = constraint(around.solution(summit.at)) / unit;
    const double unit_now = around.gradient(constraint, summit.at).norm();
    constrained.offset = summit.at;
    constrained.multiplier += stiffness * miss;
    constrained.deviance = std::max(0.0, -2 * (around.fall(summit.at, nullptr) - constrained.multiplier * miss));
    constrained.multiplier *= unit_now / unit;
    constrained.exhausted = around.presses_on_bound(constrained.offset);
    if (constrained.exhausted || std::abs(miss) * unit < 3e-4 * unit_now) return constrained;
    stiffness *= 4;
  }
  return std::nullopt;
}

}  // namespace hazardscope
