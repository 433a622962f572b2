#include "decision/delta_method_tables.hpp"

namespace hazardscope {

Link link_for(Values values) {
  constexpr Link links[] = {Link::log, Link::logit, Link::log_log, Link::identity};
  return links[static_cast<int>(values)];
}

double on_link(Values values, double value) {
  if (values == Values::positive) return std::log(value);
  if (values == Values::fraction) return logit(value);
  return values == Values::survival ? -std::log(0 - std::log(value)) : value;
}

std::vector<double> DeltaMethodTables::variances(CurveFunctional functionals, std::size_t count, Values values) const {
  const std::optional<Index> size = directions();
  if (!size) return {};
  std::vector<double> variance(count);
  for (Index j = 0; j < *size; ++j) {
    const std::vector<double> above = functionals({perturbed(j, StandardisedLikelihood::step), grid()});
    const std::vector<double> below = functionals({perturbed(j, -StandardisedLikelihood::step), grid()});
    for (std::size_t i = 0; i < count; ++i) {
      const double change = on_link(values, above[i]) - on_link(values, below[i]);
      variance[i] += std::pow(change / (2 * StandardisedLikelihood::step), 2);
    }
  }
  return variance;
}

Answer DeltaMethodTables::answer(Functional functional, const SummaryOptions& options) const {
  Answer found = LifeTables::answer(functional, options);
  const double centre = on_link(options.values, found.estimate);
  if (found.probability == 0 || !std::isfinite(centre)) return found;
  const auto as_list = [&](const LifeTable& table) { return std::vector{functional(table)}; };
  for (const double variance : variances(as_list, 1, options.values)) {
    const Estimate wald =
        symmetric_interval(link_for(options.values), centre, std::sqrt(variance), options.level.value_or(level()));
    found.lower = wald.lower;
    found.upper = wald.upper;
    found.se = wald.se;
  }
  return found;
}

AnswerCurve DeltaMethodTables::curve(std::vector<double> times, CurveFunctional functionals,
                                     const SummaryOptions& options) const {
  AnswerCurve found = LifeTables::curve(times, functionals, options);
  if (found.time.size() != times.size()) return found;
  const std::vector<double> variance = variances(functionals, times.size(), options.values);
  for (std::size_t i = 0; i < variance.size(); ++i) {
    const double centre = found.estimate[i];
    const Estimate point =
        symmetric_interval(link_for(options.values), on_link(options.values, centre), std::sqrt(variance[i]), level());
    found.lower.push_back(point.lower.value_or(centre));
    found.upper.push_back(point.upper.value_or(centre));
  }
  return found;
}

}  // namespace hazardscope
