#include "decision/questions.hpp"

#include "decision/ageing.hpp"

namespace hazardscope {

Prediction predict(const PredictRequest& request) {
  const Source source(request.source);
  const std::unique_ptr<LifeTables> held = source.life_tables();
  const LifeTables& tables = *held;
  const double age = request.age;
  Prediction prediction{predict_life(tables, age), predictive_curves(tables, age, request.units, request.times),
                        predict_ranks(tables, age, request.units, request.ranks)};
  if (request.joint_times) prediction.joint_survival = joint_survival(tables, age, *request.joint_times);
  if (!request.horizon) return prediction;

  const double horizon = *request.horizon;
  const Observations& data = request.source.model.data;
  const auto log_survival = [&](std::size_t draw, const Cohort& cohort) {
    return LifeTable(source.law(draw, data.covariates_of(cohort.row)), tables.grid())
        .log_survival_over(cohort.age, horizon);
  };
  prediction.failures = request.among_running ? failures_among_running(running_cohorts(data), source.draws(),
                                                                       tables.level(), log_survival)
                                              : failures_among_new(tables, age, request.units, horizon);
  return prediction;
}

Decision decide(const DecideRequest& request) {
  const Source source(request.source);
  const std::unique_ptr<LifeTables> tables = source.life_tables();
  Decision decision;
  for (const double fraction : request.b_life) decision.b_life.push_back(b_life(*tables, fraction));
  for (const double age : request.reliability) decision.reliability.push_back(reliability_at(*tables, age));
  if (request.mean_life) decision.mean_life = mean_life(*tables, request.mean_life->age);
  if (request.useful_life) decision.useful_life = useful_life(*tables, request.useful_life->within_percent / 100);
  if (request.burn_in) decision.burn_in = best_burn_in(*tables, *request.burn_in);
  if (request.replacement) decision.replacement = best_replacement(*tables, *request.replacement);
  if (request.warranty) decision.warranty = warranty_claims(*tables, *request.warranty);
  return decision;
}

Ageing ageing(const SourceRequest& request) {
  const Source source(request);
  const std::unique_ptr<LifeTables> tables = source.life_tables();
  return {ageing_probabilities(*tables), {std::exp(tables->grid().front()), std::exp(tables->grid().back())}};
}

Orders orders(const OrdersRequest& request) {
  return orders_between(*Source(request.first).life_tables(), *Source(request.second).life_tables(), request.paired);
}

}  // namespace hazardscope
