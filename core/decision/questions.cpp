#include "decision/questions.hpp"

#include "decision/ageing.hpp"

namespace hazardscope {

Prediction predict(const PredictRequest& request) {
  const Source source(request.source);
  const std::unique_ptr<Belief> held = source.belief();
  const Belief& belief = *held;
  const double age = request.age;
  Prediction prediction{predict_life(belief, age), predictive_curves(belief, age, request.units, request.times),
                        predict_ranks(belief, age, request.units, request.ranks)};
  if (request.joint_times) prediction.joint_survival = joint_survival(belief, age, *request.joint_times);
  if (!request.horizon) return prediction;

  const double horizon = *request.horizon;
  const Observations& data = request.source.model.data;
  const auto log_survival = [&](std::size_t draw, const Cohort& cohort) {
    return LifeTable(source.law(draw, data.covariates_of(cohort.row)), belief.grid())
        .log_survival_over(cohort.age, horizon);
  };
  prediction.failures = request.among_running ? failures_among_running(running_cohorts(data), source.draws(),
                                                                       belief.level(), log_survival)
                                              : failures_among_new(belief, age, request.units, horizon);
  return prediction;
}

Decision decide(const DecideRequest& request) {
  const Source source(request.source);
  const std::unique_ptr<Belief> belief = source.belief();
  Decision decision;
  for (const double fraction : request.b_life) decision.b_life.push_back(b_life(*belief, fraction));
  for (const double age : request.reliability) decision.reliability.push_back(reliability_at(*belief, age));
  if (request.mean_life) decision.mean_life = mean_life(*belief, request.mean_life->age);
  if (request.useful_life) decision.useful_life = useful_life(*belief, request.useful_life->within_percent / 100);
  if (request.burn_in) decision.burn_in = best_burn_in(*belief, *request.burn_in);
  if (request.replacement) decision.replacement = best_replacement(*belief, *request.replacement);
  if (request.warranty) decision.warranty = warranty_claims(*belief, *request.warranty);
  return decision;
}

Ageing ageing(const SourceRequest& request) {
  const Source source(request);
  const std::unique_ptr<Belief> belief = source.belief();
  return {ageing_probabilities(*belief), {std::exp(belief->grid().front()), std::exp(belief->grid().back())}};
}

Orders orders(const OrdersRequest& request) {
  return orders_between(*Source(request.first).belief(), *Source(request.second).belief(), request.paired);
}

}  // namespace hazardscope
