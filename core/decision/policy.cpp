#include "decision/policy.hpp"

#include <algorithm>

#include "numerics/fault.hpp"

namespace hazardscope {
namespace {

struct Choice {
  /// NaN under a law for which every time is as good as any other.
  AtTime loss;
  /// The log of what a little more time costs over what it saves: 0 at an optimum.
  AtTime balance;
  /// The time that stands for doing nothing.
  double nothing;
  /// Ascending, and close enough that the loss has one minimum between neighbours.
  std::vector<double> candidates;
  /// The value shown is the loss, or else `from` less the loss.
  std::optional<double> from;
  Values values;
};

std::vector<double> grid_ages_below(const Belief& belief, double limit) {
  std::vector<double> ages;
  for (const double log_age : belief.grid()) {
    if (log_age < std::log(limit) - 1e-6) ages.push_back(std::exp(log_age));
  }
  return ages;
}

double least_loss_time(Curve loss, const Choice& choice) {
  const double baseline = loss(choice.nothing);
  if (std::isnan(baseline)) return baseline;
  const std::vector<double>& times = choice.candidates;
  std::size_t best = 0;
  double least = infinity;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (const double value = loss(times[i]); value < least) {
      least = value;
      best = i;
    }
  }
  // A gain of less than one part in a million is no reason to act, and may be quadrature's error.
  const double worthwhile = baseline - 1e-6 * std::abs(baseline);
  const double lower = best > 0 ? std::log(times[best - 1]) : std::log(times[0]) - 1;
  const double upper = std::log(times[std::min(best + 1, times.size() - 1)]);
  if (!(least < baseline - 1e-7 * std::abs(baseline))) return choice.nothing;
  const auto along = [&](double log_time) { return loss(std::exp(log_time)); };
  auto [log_time, value] = minimum_between(along, lower, upper);
  if (!(std::min(value, least) < worthwhile)) return choice.nothing;
  if (!(value < least) || upper - log_time < 1e-6 * (upper - lower)) return times[best];

  // One Newton step makes the optimum smooth in the parameters, as the delta method needs.
  const double step = 5e-4 * (upper - lower);
  const double before = along(log_time - step);
  const double after = along(log_time + step);
  const double shift = step * (before - after) / (2 * (before + after - 2 * value));
  return std::exp(std::min(upper, std::abs(shift) < step ? log_time + shift : log_time));
}

double best_time_for(const LifeTable& table, const Choice& choice) {
  return least_loss_time([&](double time) { return choice.loss(table, time); }, choice);
}

double expected_loss(const Belief& belief, const Choice& choice, double time) {
  return belief.expected([&](const LifeTable& table) { return choice.loss(table, time); });
}

double shown_value(const LifeTable& table, const Choice& choice, double time) {
  const double loss = choice.loss(table, time);
  return choice.from ? *choice.from - loss : loss;
}

Policy best_policy(const Belief& belief, const Choice& choice) {
  const double time = least_loss_time([&](double t) { return expected_loss(belief, choice, t); }, choice);
  Policy policy{.worthwhile = time != choice.nothing, .at_limit = time == choice.candidates.back()};
  const auto own_best = [&](const LifeTable& table) { return best_time_for(table, choice); };
  // A fit's interval rests on an optimum that moves smoothly, which one at either end does not.
  if (belief.has_draws() || (policy.worthwhile && !policy.at_limit))
    policy.time = belief.answer(own_best, {.equation = choice.balance});
  policy.time.estimate = time;

  const auto value_at = [&](double chosen) {
    return belief.answer([&](const LifeTable& table) { return shown_value(table, choice, chosen); },
                         {.values = choice.values, .expected = true, .unprofiled = true});
  };
  policy.baseline = value_at(choice.nothing);
  policy.value = policy.worthwhile ? value_at(time) : policy.baseline;
  const auto gain = [&](const LifeTable& table) {
    return choice.loss(table, choice.nothing) - choice.loss(table, time);
  };
  if (policy.worthwhile)
    policy.gain = belief.answer(gain, {.values = Values::real, .expected = true, .unprofiled = true});
  if (belief.has_draws()) {
    policy.probability_nothing_better = belief.expected([&](const LifeTable& table) -> double {
      const double lead = policy.worthwhile ? gain(table) : own_best(table);
      if (std::isnan(lead)) return lead;
      return (policy.worthwhile ? lead < 0 : lead == choice.nothing) ? 1 : 0;
    });
  }
  policy.failed_before = belief.expected([&](const LifeTable& table) { return -std::expm1(table.log_survival(time)); });
  return policy;
}

AnswerCurve value_curve(const Belief& belief, const Choice& choice, double first, double last) {
  const std::vector<double> times = times_between(first, last, 61);
  const auto values = [&](const LifeTable& table) {
    std::vector<double> shown = times;
    for (double& time : shown) time = shown_value(table, choice, time);
    return shown;
  };
  return belief.curve(times, values, {choice.values, true});
}

double burn_in_loss(const LifeTable& table, const BurnIn& burn_in, double time) {
  if (burn_in.goal == BurnInGoal::residual_life) {
    const double residual = table.residual_life(time);
    return std::isinf(residual) ? std::nan("") : -residual;
  }
  const double mission_fails = -std::expm1(table.log_survival_over(time, burn_in.mission));
  if (burn_in.goal == BurnInGoal::reliability) return mission_fails;
  const double scrapped = std::expm1(std::min(-table.log_survival(time), 200.0));
  const double time_used = burn_in.cost_per_time > 0 ? table.time_lived(time) * (1 + scrapped) : 0;
  return burn_in.cost_per_time * time_used + burn_in.scrap_cost * scrapped + burn_in.failure_cost * mission_fails;
}

double burn_in_balance(const LifeTable& table, const BurnIn& burn_in, double time) {
  if (burn_in.goal == BurnInGoal::residual_life) return -table.residual_trend(time);
  const double log_now = table.log_hazard(time);
  const double log_ratio = table.log_hazard(time + burn_in.mission) - log_now;
  if (burn_in.goal == BurnInGoal::reliability) return log_ratio;
  const double spent =
      burn_in.cost_per_time * std::exp(-log_now) +
      (burn_in.cost_per_time * table.time_lived(time) + burn_in.scrap_cost) * std::exp(-table.log_survival(time));
  const double at_stake = burn_in.failure_cost * std::exp(table.log_survival_over(time, burn_in.mission));
  return log_sum_exp(log_ratio, std::log(spent / at_stake));
}

}  // namespace

Policy best_burn_in(const Belief& belief, const BurnIn& burn_in) {
  const double limit = burn_in.max_time ? *burn_in.max_time : belief.typical_age(0.9);
  const auto loss = [&](const LifeTable& table, double time) { return burn_in_loss(table, burn_in, time); };
  const auto balance = [&](const LifeTable& table, double time) { return burn_in_balance(table, burn_in, time); };
  Choice choice{loss, balance, 0, grid_ages_below(belief, limit), std::nullopt, Values::positive};
  // A limit that no unit lives to is no limit.
  if (choice.candidates.size() < belief.grid().size()) choice.candidates.push_back(limit);
  if (burn_in.goal == BurnInGoal::residual_life) choice.from = 0;
  if (burn_in.goal == BurnInGoal::reliability) {
    choice.from = 1;
    choice.values = Values::survival;
  }
  if (std::isnan(expected_loss(belief, choice, 0))) throw Fault("infinite-mean");

  Policy policy = best_policy(belief, choice);
  const double shown = policy.worthwhile ? 4 * policy.time.estimate : belief.typical_age(0.3);
  policy.curve = value_curve(belief, choice, 0, std::min(shown, choice.candidates.back()));
  return policy;
}

Policy best_replacement(const Belief& belief, const Replacement& costs) {
  const auto rate = [&](const LifeTable& table, double age) {
    const double failed = -std::expm1(table.log_survival(age));
    return std::lerp(costs.planned_cost, costs.failure_cost, failed) / table.time_lived(age);
  };
  const auto balance = [&](const LifeTable& table, double age) {
    const double saved =
        costs.planned_cost / (costs.failure_cost - costs.planned_cost) - std::expm1(table.log_survival(age));
    return table.log_hazard(age) + std::log(table.time_lived(age) / saved);
  };
  const Choice choice{rate, balance, infinity, grid_ages_below(belief, infinity), std::nullopt, Values::positive};
  Policy policy = best_policy(belief, choice);

  // The rate is infinite at age 0, so the curve starts where it is no longer far above that of running to failure.
  const double best = policy.time.estimate;
  const double late = belief.typical_age(0.97);
  const double last = policy.worthwhile ? std::clamp(late, 1.3 * best, 6 * best) : late;
  const double first = costs.planned_cost / (1.5 * policy.baseline.estimate);
  policy.curve = value_curve(belief, choice, std::clamp(first, last / 50, last / 3), last);
  return policy;
}

}  // namespace hazardscope
