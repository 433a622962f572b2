#include "decision/lives.hpp"

namespace hazardscope {
namespace {

BoundedAnswer with_one_sided_bounds(const Belief& belief, Measure measure, Values values) {
  BoundedAnswer bounded{belief.answer(measure, {.values = values, .cheap = true}), {}};
  if (belief.level() > 0.5) {
    const Answer inner = belief.answer(measure, {.values = values, .cheap = true, .level = 2 * belief.level() - 1});
    bounded.one_sided = {inner.lower, inner.upper};
  }
  return bounded;
}

double residual_life_turn(const LifeTable& table, TurnKind kind) {
  if (std::isinf(table.mean())) return std::nan("");
  const auto slope = [&](double log_age) { return table.residual_trend(std::exp(log_age)); };
  Course course;
  course.log_turns = sign_changes(slope, table.grid(), 1e-6, &course.first_direction);
  return std::exp(course.first(kind).value_or(std::nan("")));
}

}  // namespace

BoundedAnswer b_life(const Belief& belief, double fraction) {
  const auto age = [&](const LifeTable& table) { return table.law().quantile(fraction); };
  return with_one_sided_bounds(belief, age, Values::positive);
}

BoundedAnswer reliability_at(const Belief& belief, double age) {
  const auto surviving = [&](const LifeTable& table) { return std::exp(table.log_survival(age)); };
  return with_one_sided_bounds(belief, surviving, Values::survival);
}

MeanLife mean_life(const Belief& belief, double age) {
  require_survivors(belief, age);
  const auto residual = [&](double from) {
    return belief.answer([&](const LifeTable& table) { return table.residual_life(from); }, {});
  };
  const auto trend = [](const LifeTable& table, double time) { return table.residual_trend(time); };
  const auto turn = [&](TurnKind kind) {
    return belief.answer([&](const LifeTable& table) { return residual_life_turn(table, kind); }, {.equation = trend});
  };
  const std::vector<double> times = times_between(0, std::max(belief.typical_age(0.95), 1.2 * age), 61);
  const auto residual_at = [](const LifeTable& table, double time) { return table.residual_life(time); };
  const Answer mean = residual(0);
  return {mean, age > 0 ? residual(age) : mean, turn(TurnKind::minimum), turn(TurnKind::maximum),
          belief.pointwise_curve(times, residual_at, {})};
}

}  // namespace hazardscope
