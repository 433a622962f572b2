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

/// The log hazard's limit at age 0 (side -1) or in old age (side 1), if that is finite.
std::optional<double> log_hazard_limit(const Lifetime& law, int side) {
  const double log_age = law.log_quantile(median_level) + (side < 0 ? -600 : 25);
  const double log_hazard = law.tails(log_age).log_hazard;
  return std::abs(law.hazard_slope(log_age)) < 1e-6 ? std::optional(log_hazard) : std::nullopt;
}

/// The start (side -1) or end (side 1) of the useful life.
double useful_life_edge(const Lifetime& law, double excess, int side) {
  const Course course = law.course();
  const double open = side < 0 ? 0 : infinity;
  if (course.first_direction == 0) return open;

  // The ends of the stretches in which the hazard is monotone. Ages 0 and infinity count where it levels off there.
  const double log_median = law.log_quantile(median_level);
  std::vector<double> ends{log_median - 600};
  ends.insert(ends.end(), course.log_turns.begin(), course.log_turns.end());
  ends.push_back(std::max(log_median + 25, ends.back()));
  const auto last = static_cast<int>(ends.size()) - 1;
  int lowest = -1;
  double least = infinity;
  for (int i = course.first_direction > 0 ? 0 : 1; i <= last; i += 2) {
    const double log_hazard = i == 0 || i == last      ? log_hazard_limit(law, i == 0 ? -1 : 1).value_or(infinity)
                              : std::isfinite(ends[i]) ? law.tails(ends[i]).log_hazard
                                                       : infinity;
    if (log_hazard < least) {
      least = log_hazard;
      lowest = i;
    }
  }
  if (lowest < 0) return std::nan("");

  const auto above = [&](double log_age) { return law.tails(log_age).log_hazard - least - std::log1p(excess); };
  for (int i = lowest; i + side >= 0 && i + side <= last; i += side) {
    const Sampled1d near{ends[i], above(ends[i])};
    const int next = i + side;
    if (next == 0 || next == last || std::isinf(ends[next])) {
      return std::exp(root_beyond(above, near, side * 0.5, 1400).value_or(side * infinity));
    }
    const Sampled1d far{ends[next], above(ends[next])};
    if (far.y > 0) return std::exp(root_between(above, near, far));
  }
  return open;
}

}  // namespace

std::vector<double> sign_changes(Curve f, const std::vector<double>& grid, double noise, int* first_sign) {
  std::vector<double> roots;
  Sampled1d before{0, 0};
  for (const double log_age : grid) {
    const Sampled1d here{log_age, f(log_age)};
    if (!(std::abs(here.y) > noise) || std::isinf(here.y)) continue;
    if (before.y == 0 && first_sign != nullptr) *first_sign = here.y > 0 ? 1 : -1;
    if (before.y * here.y < 0) roots.push_back(root_between(f, before, here, 1e-11));
    before = here;
  }
  return roots;
}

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
  const auto residuals = [&](const LifeTable& table) {
    std::vector<double> values = times;
    for (double& time : values) time = table.residual_life(time);
    return values;
  };
  const Answer mean = residual(0);
  return {mean, age > 0 ? residual(age) : mean, turn(TurnKind::minimum), turn(TurnKind::maximum),
          belief.curve(times, residuals, {})};
}

UsefulLife useful_life(const Belief& belief, double excess) {
  const auto edge = [&](int side) {
    return belief.answer([&](const LifeTable& table) { return useful_life_edge(table.law(), excess, side); },
                         {.unprofiled = true});
  };
  return {edge(-1), edge(1)};
}

}  // namespace hazardscope
