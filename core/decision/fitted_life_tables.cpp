#include "decision/fitted_life_tables.hpp"

namespace hazardscope {
namespace {

Link link_for(Values values) {
  constexpr Link links[] = {Link::log, Link::logit, Link::log_log, Link::identity};
  return links[static_cast<int>(values)];
}

double on_link(Values values, double value) {
  if (values == Values::positive) return std::log(value);
  if (values == Values::fraction) return logit(value);
  return values == Values::survival ? -std::log(0 - std::log(value)) : value;
}

}  // namespace

FittedLifeTables::FittedLifeTables(std::vector<std::unique_ptr<Lifetime>> fitted, const Model& model,
                                   const Maximum& maximum, IntervalRequest request, std::vector<double> at)
    : LifeTables(std::move(fitted), request.level),
      model_(model),
      request_(std::move(request)),
      intervals_(model, maximum, request_),
      at_(std::move(at)),
      method_(request_.method) {
  const double earliest = std::log(typical_age(0.5)) - 16;
  for (std::size_t i = (grid().size() - 1) % 3; i < grid().size(); i += 3) {
    if (i + 3 >= grid().size() || grid()[i + 3] > earliest) sparse_grid_.push_back(grid()[i]);
  }
}

Answer FittedLifeTables::answer(Measure measure, const SummaryOptions& options) const {
  Answer found = LifeTables::answer(measure, options);
  if (found.probability == 0 || !std::isfinite(on_link(options.values, found.estimate))) return found;
  // A profile that has lost its way is cut short, and then gives no interval.
  auto evaluations_left = 4000 * (2 * std::ssize(model_.free()) + 1);
  const auto spent = [&] { return request_.method == IntervalMethod::profile && --evaluations_left < 0; };
  Quantity quantity{link_for(options.values), [&](const Solution& solution) {
                      auto law = solution.lifetime(model_, at_);
                      return law && !spent()
                                 ? on_link(options.values,
                                           measure({std::move(law), options.equation ? grid() : sparse_grid_}))
                                 : std::nan("");
                    }};
  if (options.equation) {
    quantity.equation = [&](const Solution& solution, double log_time) {
      if (spent()) return std::nan("");
      return (*options.equation)({solution.lifetime(model_, at_), sparse_grid_}, std::exp(log_time));
    };
  }
  request_.method = options.unprofiled && method_ == IntervalMethod::profile ? IntervalMethod::wald : method_;
  request_.level = options.level.value_or(level());
  const Inference inference = intervals_.of(quantity);
  if (evaluations_left < 0) return found;
  found.lower = inference.lower;
  found.upper = inference.upper;
  return found;
}

AnswerCurve FittedLifeTables::curve(std::vector<double> times, Measures measures, const SummaryOptions& options) const {
  AnswerCurve found = LifeTables::curve(times, measures, options);
  const Neighbourhood* around = intervals_.neighbourhood();
  if (around == nullptr || found.time.size() != times.size()) return found;
  std::vector<double> variance(times.size());
  for (Index j = 0; j < around->size(); ++j) {
    const auto nudged = [&](double step) {
      return measures({around->solution(step * Vector::Unit(around->size(), j)).lifetime(model_, at_), grid()});
    };
    const std::vector<double> above = nudged(Neighbourhood::step);
    const std::vector<double> below = nudged(-Neighbourhood::step);
    for (std::size_t i = 0; i < times.size(); ++i) {
      const double change = on_link(options.values, above[i]) - on_link(options.values, below[i]);
      variance[i] += std::pow(change / (2 * Neighbourhood::step), 2);
    }
  }
  for (std::size_t i = 0; i < times.size(); ++i) {
    const double centre = found.estimate[i];
    const Estimate point =
        symmetric_interval(link_for(options.values), on_link(options.values, centre), std::sqrt(variance[i]), level());
    found.lower.push_back(point.lower.value_or(centre));
    found.upper.push_back(point.upper.value_or(centre));
  }
  return found;
}

}  // namespace hazardscope
