#include "decision/lives.hpp"

namespace hazardscope {
namespace {

BoundedAnswer with_one_sided_bounds(const LifeTables& tables, Functional functional, Values values) {
  BoundedAnswer bounded{tables.answer(functional, {.values = values, .cheap = true}), {}};
  if (tables.level() > 0.5) {
    const Answer inner = tables.answer(functional, {.values = values, .cheap = true, .level = 2 * tables.level() - 1});
    bounded.one_sided = {inner.lower, inner.upper};
  }
  return bounded;
}

double residual_life_turn(const LifeTable& table, TurnKind kind) {
  if (std::isinf(table.mean())) return std::nan("");
  const auto slope = [&](double log_age) { return table.residual_trend(std::exp(log_age)); };
  HazardShape shape;
  shape.log_turns = sign_changes(slope, table.grid(), quadrature_noise, &shape.first_direction);
  return std::exp(shape.first(kind).value_or(std::nan("")));
}

}  // namespace

BoundedAnswer b_life(const LifeTables& tables, double fraction) {
  const auto age = [&](const LifeTable& table) { return table.law().quantile(fraction); };
  return with_one_sided_bounds(tables, age, Values::positive);
}

BoundedAnswer reliability_at(const LifeTables& tables, double age) {
  const auto surviving = [&](const LifeTable& table) { return std::exp(table.log_survival(age)); };
  return with_one_sided_bounds(tables, surviving, Values::survival);
}

Answer restricted_mean(const LifeTables& tables, double horizon) {
  return tables.answer([&](const LifeTable& table) { return table.time_lived(horizon); }, {});
}

MeanLife mean_life(const LifeTables& tables, double age) {
  require_survivors(tables, age);
  const auto residual = [&](double from) {
    return tables.answer([&](const LifeTable& table) { return table.residual_life(from); }, {});
  };
  const auto trend = [](const LifeTable& table, double time) { return table.residual_trend(time); };
  const auto turn = [&](TurnKind kind) {
    return tables.answer([&](const LifeTable& table) { return residual_life_turn(table, kind); }, {.equation = trend});
  };
  const std::vector<double> times = times_between(0, std::max(tables.typical_age(0.95), 1.2 * age), curve_points);
  const auto residual_at = [](const LifeTable& table, double time) { return table.residual_life(time); };
  const Answer mean = residual(0);
  return {mean, age > 0 ? residual(age) : mean, turn(TurnKind::minimum), turn(TurnKind::maximum),
          tables.pointwise_curve(times, residual_at, {})};
}

}  // namespace hazardscope
