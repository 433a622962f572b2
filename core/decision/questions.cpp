#include "decision/questions.hpp"

#include "decision/extrapolation.hpp"

namespace hazardscope {

Prediction predict(const PredictRequest& request) {
  const Source source(request.source);
  const std::unique_ptr<LifeTables> owner = source.life_tables();
  const LifeTables& tables = *owner;
  const double age = request.age;
  Prediction prediction{predict_life(tables, age), predictive_curves(tables, age, request.units, request.times),
                        predict_ranks(tables, age, request.units, request.ranks)};
  if (request.joint_times) prediction.joint_survival = joint_survival(tables, age, *request.joint_times);
  prediction.extrapolation = extrapolation_in(source, tables, request);
  if (!request.horizon) return prediction;

  const double horizon = *request.horizon;
  prediction.failures = request.among_running
                            ? failures_among_running(source, request.source.data, horizon, tables.level())
                            : failures_among_new(tables, age, request.units, horizon);
  return prediction;
}

Decision decide(const DecideRequest& request) {
  const Source source(request.source);
  const std::unique_ptr<LifeTables> tables = source.life_tables();
  Decision decision;
  for (const double fraction : request.b_life) decision.b_life.push_back(b_life(*tables, fraction));
  for (const double age : request.reliability) decision.reliability.push_back(reliability_at(*tables, age));
  if (request.restricted_mean) decision.restricted_mean = restricted_mean(*tables, *request.restricted_mean);
  if (request.mean_life) decision.mean_life = mean_life(*tables, request.mean_life->age);
  if (request.useful_life) decision.useful_life = useful_life(*tables, request.useful_life->within_percent / 100);
  if (request.burn_in) decision.burn_in = best_burn_in(*tables, *request.burn_in);
  if (request.replacement) decision.replacement = best_replacement(*tables, *request.replacement);
  if (request.warranty) decision.warranty = warranty_claims(*tables, *request.warranty);
  if (request.phases) decision.phases = phases(request.source, source, *request.phases);
  decision.never_fails = tables->expected([](const LifeTable& table) { return table.law().mass_at_infinity(); });
  decision.extrapolation = extrapolation_in(source, *tables, request, decision);
  return decision;
}

Ageing ageing(const SourceRequest& request) {
  const Source source(request);
  const std::unique_ptr<LifeTables> tables = source.life_tables();
  const auto [wears, improves] = ageing_probabilities(*tables);
  return {wears,
          improves,
          {std::exp(tables->grid().front()), std::exp(tables->grid().back())},
          extrapolation_in(source, *tables)};
}

OrdersReport orders(const OrdersRequest& request) {
  const std::array sources{Source(request.first), Source(request.second)};
  const std::array tables{sources[0].life_tables(), sources[1].life_tables()};
  OrdersReport report{orders_between(*tables[0], *tables[1], request.paired)};
  for (std::size_t k = 0; k < sources.size(); ++k) {
    if (const auto found = extrapolation_in(sources[k], *tables[k])) report.extrapolations.push_back(*found);
  }
  return report;
}

}  // namespace hazardscope
