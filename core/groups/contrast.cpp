#include "groups/contrast.hpp"

namespace hazardscope {
namespace {

Answer recovered_difference(const Answer& first, const Answer& second) {
  Answer difference{second.estimate - first.estimate};
  if (!first.lower || !first.upper || !second.lower || !second.upper) return difference;
  difference.lower = difference.estimate - std::hypot(second.estimate - *second.lower, *first.upper - first.estimate);
  difference.upper = difference.estimate + std::hypot(*second.upper - second.estimate, first.estimate - *first.lower);
  return difference;
}

/// The most by which `a` can exceed `b`, when each is known only up to its group's reach.
double greatest_excess(double a, double a_reach, double b, double b_reach) {
  if (std::isnan(a) || std::isnan(b)) return std::nan("");
  return a >= a_reach ? infinity : a - std::min(b, b_reach);
}

Answer drawn_difference(const Measured& first, const Measured& second, double level) {
  std::vector<double> central;
  std::vector<double> least;
  std::vector<double> greatest;
  const std::size_t others = second.draws.size();
  for (std::size_t i = 0; i < std::max(first.draws.size(), others); ++i) {
    const double one = first.draws[i % first.draws.size()];
    // Two runs with one seed share their random numbers, so draws are paired half a run apart.
    const double other = second.draws[(i + others / 2) % others];
    central.push_back(one == other ? 0 : other - one);
    least.push_back(-greatest_excess(one, first.reach, other, second.reach));
    greatest.push_back(greatest_excess(other, second.reach, one, first.reach));
  }
  Answer difference = summary_of(std::move(central), level);
  difference.lower = summary_of(std::move(least), level).lower;
  difference.upper = summary_of(std::move(greatest), level).upper;
  return difference;
}

}  // namespace

Measured measured(const LifeTables& tables, Functional functional, const SummaryOptions& options, double reach) {
  Measured found{.reach = reach};
  if (tables.has_draws()) {
    for (const LifeTable& table : tables.laws(options.cheap ? SIZE_MAX : tabled_draws))
      found.draws.push_back(functional(table));
  }
  Answer answer = tables.has_draws() ? summary_of(found.draws, tables.level()) : tables.answer(functional, options);
  if (answer.probability == 0 || !(answer.estimate < reach)) return found;
  if (answer.upper > reach) answer.upper = infinity;
  found.answer = answer;
  return found;
}

std::optional<Answer> contrast(const Measured& first, const Measured& second, double level) {
  if (!first.answer || !second.answer) return std::nullopt;
  if (first.draws.empty() || second.draws.empty()) return recovered_difference(*first.answer, *second.answer);
  const Answer difference = drawn_difference(first, second, level);
  return difference.probability > 0 && std::isfinite(difference.estimate) ? std::optional(difference) : std::nullopt;
}

}  // namespace hazardscope
