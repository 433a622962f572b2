#include "modes/system.hpp"

#include "laws/competing_risks.hpp"

namespace hazardscope {
namespace {

/// Enough for the shapes' probabilities to within about 1%.
constexpr std::size_t most_shape_draws = 4000;

const CompetingRisks::Causes& causes_of(const LifeTable& table) {
  return static_cast<const CompetingRisks&>(table.law()).causes();
}

/// The integral of h_mode / h against the system's cdf, by the trapezoid rule with Richardson's correction.
double share_of_failures(const LifeTable& table, std::size_t mode, double log_last) {
  struct Node {
    double failed, share;
  };
  const auto node = [&](double log_age) {
    const TailProbabilities<double> system = table.law().tails(log_age);
    const double share = std::exp(causes_of(table)[mode]->tails(log_age).log_hazard - system.log_hazard);
    return Node{std::exp(system.log_cdf), std::isnan(share) ? 0 : share};
  };
  const auto trapezoid = [](Node a, Node b) { return (b.failed - a.failed) * (a.share + b.share) / 2; };
  double from = std::min(table.grid().front(), log_last);
  Node start = node(from);
  double sum = start.failed * start.share;
  for (const double log_age : table.grid()) {
    const double to = std::min(log_age, log_last);
    if (!(to > from)) continue;
    const Node middle = node((from + to) / 2);
    const Node end = node(to);
    sum += (4 * (trapezoid(start, middle) + trapezoid(middle, end)) - trapezoid(start, end)) / 3;
    from = to;
    start = end;
  }
  return std::clamp(sum / start.failed, 0.0, 1.0);
}

double quantile_without(const LifeTable& table, std::size_t mode, double fraction) {
  CompetingRisks::Causes others = causes_of(table);
  others.erase(others.begin() + static_cast<std::ptrdiff_t>(mode));
  return CompetingRisks(std::move(others)).quantile(fraction);
}

FittedSystem fitted_system(const LifeTables& tables, const std::vector<double>& times) {
  const HazardShape shape = tables.laws()[0].law().hazard_shape();
  const auto curve = [&](double LogValues::*member, Values values) {
    const auto value = [&](const LifeTable& table, double time) { return std::exp(table.law().at(time).*member); };
    return tables.pointwise_curve(times, value, {values});
  };
  FittedSystem system{.shape = shape_name(shape.code()),
                      .hazard = curve(&LogValues::hazard, Values::positive),
                      .survival = curve(&LogValues::survival, Values::survival),
                      .density = curve(&LogValues::pdf, Values::positive)};
  for (std::size_t i = 0; i < shape.log_turns.size(); ++i) {
    const auto age = [&](const LifeTable& table) {
      const HazardShape own = table.law().hazard_shape();
      return own.code() == shape.code() ? std::exp(own.log_turns[i]) : std::nan("");
    };
    const Answer turn = tables.answer(age, {});
    system.turning_points.push_back({{turn.estimate, turn.se, turn.lower, turn.upper}, shape.kind(i)});
  }
  return system;
}

}  // namespace

SystemSummary summarise_system(const SystemRequest& request) {
  const Source source(request.source);
  const std::unique_ptr<LifeTables> tables = source.life_tables();
  const double log_last = std::log(source.watched().value_or(AgeRange{0, infinity}).last);
  const Sample sample(request.source.data);
  SystemSummary summary{
      .b_life = tables->answer([&](const LifeTable& table) { return table.law().quantile(request.fraction); },
                               {.cheap = true}),
      .log_first = sample.log_first,
      .log_last = sample.log_last,
      .log_first_failure = log_first_failure(sample),
      .covariates = source.covariates()};
  const std::size_t modes = causes_of(tables->laws()[0]).size();
  for (std::size_t mode = 0; mode < modes; ++mode) {
    const auto share = [&](const LifeTable& table) { return share_of_failures(table, mode, log_last); };
    const auto without = [&](const LifeTable& table) { return quantile_without(table, mode, request.fraction); };
    // The mean, so that the shares add up to 1.
    summary.contributions.push_back({tables->answer(share, {.values = Values::fraction, .expected = true})});
    if (modes > 1) summary.contributions.back().b_life_without = tables->answer(without, {.cheap = true});
  }
  if (!request.source.draws) {
    summary.fitted = fitted_system(*tables, request.times);
  } else if (!source.watched()) {
    for (const LifeTable& table : tables->laws(most_shape_draws)) summary.shape_draws.add(table.law().hazard_shape());
  }
  return summary;
}

}  // namespace hazardscope
