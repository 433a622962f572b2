#include "modes/system.hpp"

#include "laws/competing_risks.hpp"

namespace hazardscope {
namespace {

/// Enough for the shapes' probabilities to within about 1%.
constexpr std::size_t most_shape_draws = 4000;

const CompetingRisks::Causes& causes_of(const LifeTable& table) {
  return static_cast<const CompetingRisks&>(table.law()).causes();
}

/// Each mode's cumulative hazard at one age, and its derivative by log age.
struct ModeHazards {
  Eigen::ArrayXd cumulative, rate;

  ModeHazards(const CompetingRisks::Causes& causes, double log_age) : cumulative(causes.size()), rate(causes.size()) {
    for (Index mode = 0; mode < rate.size(); ++mode) {
      const TailProbabilities<double> own = causes[mode]->tails(log_age);
      cumulative[mode] = -own.log_survival;
      rate[mode] = std::exp(own.log_hazard + log_age);
    }
  }
};

/// For each mode, the integral of h_mode / h against the system's cdf, by the trapezoid rule with Richardson's
/// correction.
std::vector<double> shares_of_failures(const LifeTable& table, double log_last) {
  struct Node {
    double failed;
    Eigen::ArrayXd shares;
  };
  const auto node = [&](double log_age) {
    const ModeHazards at(causes_of(table), log_age);
    Node found{-std::expm1(-at.cumulative.sum()), at.rate / at.rate.sum()};
    for (double& share : found.shares) share = std::isnan(share) ? 0 : share;
    return found;
  };
  const auto trapezoid = [](const Node& a, const Node& b) -> Eigen::ArrayXd {
    return (b.failed - a.failed) / 2 * (a.shares + b.shares);
  };
  double from = std::min(table.grid().front(), log_last);
  Node start = node(from);
  Eigen::ArrayXd sums = start.failed * start.shares;
  for (const double log_age : table.grid()) {
    const double to = std::min(log_age, log_last);
    if (!(to > from)) continue;
    const Node middle = node((from + to) / 2);
    Node end = node(to);
    sums += (4 * (trapezoid(start, middle) + trapezoid(middle, end)) - trapezoid(start, end)) / 3;
    from = to;
    start = std::move(end);
  }
  std::vector<double> shares;
  for (const double sum : sums) shares.push_back(std::clamp(sum / start.failed, 0.0, 1.0));
  return shares;
}

/// The quantile without each mode in turn. Among many modes it is near the system's own, from which Newton's method on
/// the log cumulative hazard takes a step or two. A bracketing search takes over if the steps do not settle.
std::vector<double> quantiles_without(const LifeTable& table, double fraction) {
  constexpr int most_steps = 6;
  constexpr double settled = 1e-5;
  const CompetingRisks::Causes& causes = causes_of(table);
  const double start = std::log(table.law().quantile(fraction));
  const ModeHazards at_start(causes, start);
  const auto without = [&](Index mode) {
    double log_age = start;
    for (int steps = 0; steps < most_steps && std::isfinite(log_age); ++steps) {
      ModeHazards at = steps == 0 ? at_start : ModeHazards(causes, log_age);
      at.cumulative[mode] = at.rate[mode] = 0;
      const double cumulative = at.cumulative.sum();
      const double excess = std::log(cumulative) - log_cumulative_hazard(fraction);
      const double step = excess * cumulative / at.rate.sum();
      log_age -= step;
      if (std::abs(step) < settled && std::abs(excess) < settled) return std::exp(log_age);
    }
    CompetingRisks::Causes others = causes;
    others.erase(others.begin() + mode);
    return CompetingRisks(std::move(others)).quantile(fraction);
  };
  std::vector<double> quantiles(causes.size());
  for (Index mode = 0; mode < std::ssize(causes); ++mode) quantiles[mode] = without(mode);
  return quantiles;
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
  const auto shares = [&](const LifeTable& table) { return shares_of_failures(table, log_last); };
  // The mean, so that the shares add up to 1.
  for (const Answer& share : tables->answers(shares, {.values = Values::fraction, .expected = true}))
    summary.contributions.push_back({share});
  if (modes > 1) {
    const auto without = [&](const LifeTable& table) { return quantiles_without(table, request.fraction); };
    const std::vector<Answer> lives = tables->answers(without, {.cheap = true});
    for (std::size_t mode = 0; mode < modes; ++mode) summary.contributions[mode].b_life_without = lives[mode];
  }
  if (!request.source.draws) {
    summary.fitted = fitted_system(*tables, request.times);
  } else if (!source.watched()) {
    for (const LifeTable& table : tables->laws(most_shape_draws)) summary.shape_draws.add(table.law().hazard_shape());
  }
  return summary;
}

}  // namespace hazardscope
