#include "decision/questions.hpp"
#include "fit_fields.hpp"

namespace hazardscope::wasm {

template <>
struct Names<BurnInGoal> {
  static constexpr std::array names{"reliability", "residual-life", "cost"};
};

template <>
struct Names<Remedy> {
  static constexpr std::array names{"refund", "repair", "replace"};
};

FIELDS(SourceRequest, model, columns, at, intervals);
FIELDS(Answer, estimate, lower, upper, probability);
FIELDS(AnswerCurve, time, estimate, lower, upper);

FIELDS(PredictRequest, source, age, units, ranks, horizon, among_running, joint_times, times);
FIELDS(Forecast, mean, sd, median, lower, upper);
FIELDS(PredictedLife, summary, hpd, raw_moments, central_moments, skewness, kurtosis, first_unsteady_moment,
       effective_share);
FIELDS(PredictiveCurves, time, density, survival, all_survive);
FIELDS(FailureCount, summary, units, fewest, probabilities);
FIELDS(JointSurvival, probability, if_independent);
FIELDS(Prediction, lifetime, curves, ranks, failures, joint_survival);

FIELDS(MeanLifeQuestion, age);
FIELDS(UsefulLifeQuestion, within_percent);
OPTIONS(BurnIn, goal, mission, failure_cost, cost_per_time, scrap_cost, max_time);
FIELDS(Replacement, planned_cost, failure_cost);
OPTIONS(Warranty, period, units, cost_per_claim, remedy);
FIELDS(DecideRequest, source, b_life, reliability, mean_life, useful_life, burn_in, replacement, warranty);
FIELDS(Bounds, lower, upper);
FIELDS(BoundedAnswer, two_sided, one_sided);
FIELDS(MeanLife, mean, residual, minimum, maximum, curve);
FIELDS(UsefulLife, start, end);
FIELDS(Policy, worthwhile, at_limit, time, value, baseline, gain, probability_nothing_better, failed_before, curve);
FIELDS(WarrantyClaims, claims, cost, curve);
FIELDS(Decision, b_life, reliability, mean_life, useful_life, burn_in, replacement, warranty);

FIELDS(Ageing, probabilities, range);
FIELDS(OrdersRequest, first, second, paired);
FIELDS(Order, first_smaller, second_smaller);
FIELDS(Orders, orders, crossings, minimum_difference, maximum_difference, range);

OPERATIONS(decision) {
  expose<predict>("predict");
  expose<decide>("decide");
  expose<ageing>("ageing");
  expose<orders>("orders");
}

}  // namespace hazardscope::wasm
