#include "model/coordinates.hpp"

#include <algorithm>

namespace hazardscope {
namespace {

/// Coefficients come first, then parameters that stand alone, then products, then the anchor, which depends on all.
int stage_of(const Model& model, Index j) {
  if (j >= model.law_size()) return 0;
  const ParameterSpec& spec = model.law().parameters[j];
  return !spec.anchor.empty() ? 3 : spec.times >= 0 ? 2 : 1;
}

struct Mapped {
  double value, rate, log_rate, log_rate_slope;
};

/// The real line onto (lower, upper). Beyond a single bound it tends to the identity, so tails keep their shape.
Mapped onto(double x, double lower, double upper) {
  if (lower == -infinity && upper == infinity) return {x, 1, 0, 0};
  const double share = logistic(x);
  if (upper == infinity) return {lower + log1p_exp(x), share, -log1p_exp(-x), 1 - share};
  if (lower == -infinity) return {upper - log1p_exp(-x), 1 - share, -log1p_exp(x), -share};
  const double log_rate = std::log(upper - lower) - log1p_exp(x) - log1p_exp(-x);
  return {lower + (upper - lower) * share, std::exp(log_rate), log_rate, 1 - 2 * share};
}

double back_from(double y, double lower, double upper) {
  const auto unsoften = [](double gap) { return gap + log1m_exp(-gap); };
  if (upper == infinity) return lower == -infinity ? y : unsoften(y - lower);
  return lower == -infinity ? -unsoften(upper - y) : logit((y - lower) / (upper - lower));
}

/// The latest age that a group is known to have reached.
double latest_alive(const Group& group) {
  double latest = -infinity;
  for (const Ages* ages : {&group.failed, &group.running}) {
    if (ages->size() > 0) latest = std::max(latest, ages->log_time.back());
  }
  return group.intervals.empty() ? latest : std::max(latest, group.intervals.back().log_lower);
}

/// The earliest age by which a unit of the group is known to have failed.
double earliest_failed(const Group& group) {
  double earliest = group.failed.size() > 0 ? group.failed.log_time.front() : infinity;
  for (const Interval& interval : group.intervals) earliest = std::min(earliest, interval.log_upper);
  return earliest;
}

}  // namespace

Coordinates::Coordinates(Model model, Options options)
    : model_(std::move(model)), centre_(options.centre.value_or(model_.sample().centre)), ordered_(options.ordered) {
  options.axes.resize(model_.size());
  std::vector<Index> above(model_.size(), -1);
  for (Index j = 0; ordered_ && j < model_.law_size(); ++j) {
    const Index below = model_.law().parameters[j].above;
    if (below < 0) continue;
    Axis& high = options.axes[j];
    Axis& low = options.axes[below];
    low.upper = std::min(low.upper, model_.fixed()[j].value_or(high.upper));
    high.lower = std::max(high.lower, model_.fixed()[below].value_or(high.lower));
    // With bounds of its own it keeps those, and `position` guards the order.
    if (!model_.fixed()[below] && high.lower == -infinity && high.upper == infinity) above[j] = below;
  }
  for (int stage = 0; stage <= 3; ++stage) {
    for (Index coordinate = 0; coordinate < size(); ++coordinate) {
      const Index j = model_.free()[coordinate];
      Axis axis = options.axes[j];
      axis.plain = axis.plain || axis.lower > -infinity || axis.upper < infinity || above[j] >= 0;
      if (stage_of(model_, j) == stage) steps_.push_back({j, coordinate, axis, above[j]});
    }
  }
}

Normal Coordinates::default_prior(Index j) const {
  return j < model_.law_size() ? model_.law().parameters[j].prior : Normal{};
}

double Coordinates::spread(Index j) const {
  return j < model_.law_size() ? 1 : model_.sample().covariate_spread[j - model_.law_size()];
}

double Coordinates::origin(Index j) const {
  return j < model_.law_size() ? model_.law().parameters[j].time_power * centre_ : 0;
}

/// Prior coordinate less working value, for one of the law's parameters.
double Coordinates::offset(Index j, const Vector& parameters, Vector* gradient) const {
  const auto specs = model_.law().parameters;
  const ParameterSpec& spec = specs[j];
  const std::vector<double>& means = model_.sample().covariate_mean;
  if (gradient != nullptr) gradient->setZero(model_.size());
  if (bounds_support(spec.range)) return -support_bound(j, parameters, gradient);
  double result = spec.acceleration_power() * model_.log_acceleration(parameters, means) - origin(j);
  const double by_acceleration = spec.acceleration_power();
  if (spec.times >= 0) {
    result += parameters[spec.times];
    if (gradient != nullptr) (*gradient)[spec.times] = 1;
  } else if (!spec.anchor.empty()) {
    Vector working = model_.working_at(parameters, means);
    working[j] = 0;
    result += model_.law().anchor(working.data(), centre_, gradient != nullptr ? gradient->data() : nullptr);
    if (gradient != nullptr) (*gradient)[j] = 0;
  }
  for (Index k = model_.law_size(); gradient != nullptr && k < model_.size(); ++k) {
    (*gradient)[k] = by_acceleration * means[k - model_.law_size()];
  }
  return result;
}

/// The age, at covariates of 0, that the end of a support must not precede or its start must not follow.
double Coordinates::support_bound(Index j, const Vector& parameters, Vector* gradient) const {
  const bool is_end = model_.range(j) == Range::end;
  double bound = is_end ? -infinity : infinity;
  for (const Group& group : model_.sample().groups) {
    const double age =
        (is_end ? latest_alive(group) : earliest_failed(group)) - model_.log_acceleration(parameters, group.covariates);
    if (!(is_end ? age > bound : age < bound)) continue;
    bound = age;
    for (Index k = model_.law_size(); gradient != nullptr && k < model_.size(); ++k) {
      (*gradient)[k] = group.covariates[k - model_.law_size()];
    }
  }
  // Adding the covariates back must not round a failure out of the support.
  const double margin = model_.size() > model_.law_size() ? 1e-13 * (1 + std::abs(bound)) : 0;
  return std::isfinite(bound) ? bound + (is_end ? margin : -margin) : centre_;
}

Position Coordinates::position(const Vector& coordinates, bool for_gradient) const {
  Position p;
  p.parameters.resize(model_.size());
  for (Index j = 0; j < model_.size(); ++j) p.parameters[j] = model_.fixed()[j].value_or(0);
  p.prior_coordinates.setZero(model_.size());
  p.rate.resize(size());
  p.log_rate_slope.resize(size());
  if (for_gradient) p.offset_gradients.resize(model_.size(), model_.law_size());
  Vector gradient;
  for (const auto& [j, coordinate, axis, above] : steps_) {
    const double x = coordinates[coordinate];
    const bool of_law = j < model_.law_size();
    const double shift = of_law ? offset(j, p.parameters, for_gradient ? &gradient : nullptr) : 0;
    if (of_law && for_gradient) p.offset_gradients.col(j) = gradient;
    Mapped mapped{x - shift, 1, 0, 0};
    if (bounds_support(model_.range(j))) {
      // A square, so that a support that ends exactly at the data is an ordinary maximum, at 0.
      const double side = model_.range(j) == Range::end ? 1 : -1;
      mapped = {side * x * x - shift, 2 * side * x, 0, 0};
    } else if (axis.plain || !of_law) {
      const double lower = above >= 0 ? p.parameters[above] : axis.lower;
      const bool unbounded = lower == -infinity && axis.upper == infinity;
      mapped = onto(x, lower * spread(j), axis.upper * spread(j));
      mapped.value = mapped.value / spread(j) + (unbounded ? origin(j) : 0);
      mapped.rate /= spread(j);
      if (!of_law) mapped.log_rate -= std::log(spread(j));
    }
    p.parameters[j] = mapped.value;
    p.prior_coordinates[j] = axis.plain ? mapped.value * spread(j) + shift : x;
    p.log_jacobian += mapped.log_rate;
    p.rate[coordinate] = mapped.rate;
    p.log_rate_slope[coordinate] = mapped.log_rate_slope;
  }
  for (Index j = 0; ordered_ && j < model_.law_size(); ++j) {
    const Index below = model_.law().parameters[j].above;
    if (below >= 0 && p.parameters[j] < p.parameters[below]) p.log_jacobian = -infinity;
  }
  return p;
}

Vector Coordinates::coordinates_of(const Vector& parameters) const {
  Vector coordinates(size());
  for (const auto& [j, coordinate, axis, above] : steps_) {
    const double lower = above >= 0 ? parameters[above] : axis.lower;
    if (j < model_.law_size() && !axis.plain) {
      const double x = parameters[j] + offset(j, parameters, nullptr);
      coordinates[coordinate] = bounds_support(model_.range(j)) ? std::sqrt(std::abs(x)) : x;
    } else {
      const bool unbounded = lower == -infinity && axis.upper == infinity;
      const double value = parameters[j] - (unbounded ? origin(j) : 0);
      coordinates[coordinate] = back_from(value * spread(j), lower * spread(j), axis.upper * spread(j));
    }
  }
  return coordinates;
}

Vector Coordinates::pull(const Position& position, Vector by_parameters, const Vector* by_prior_coordinates) const {
  Vector gradient(size());
  for (std::size_t step = steps_.size(); step-- > 0;) {
    const auto& [j, coordinate, axis, above] = steps_[step];
    const double by_prior = by_prior_coordinates != nullptr ? (*by_prior_coordinates)[j] : 0;
    const double by_own = by_parameters[j];
    const double by_value = by_own + by_prior * spread(j);
    gradient[coordinate] = by_value * position.rate[coordinate];
    if (by_prior_coordinates != nullptr) gradient[coordinate] += position.log_rate_slope[coordinate];
    if (above >= 0) by_parameters[above] += by_value;
    // The offset moves the prior coordinate on a plain axis, and the parameter on any other.
    if (j < model_.law_size()) by_parameters += (axis.plain ? by_prior : -by_own) * position.offset_gradients.col(j);
  }
  return gradient;
}

Vector Coordinates::pull_back(const Position& position, const Vector& by_parameters) const {
  return pull(position, by_parameters, nullptr);
}

Vector Coordinates::pull_back_density(const Position& position, const Vector& by_parameters,
                                      const Vector& by_prior_coordinates) const {
  return pull(position, by_parameters, &by_prior_coordinates);
}

double Coordinates::log_likelihood(const Vector& coordinates, Vector* gradient) const {
  const Position p = position(coordinates, gradient != nullptr);
  if (gradient == nullptr) return model_.log_likelihood(p.parameters);
  Vector by_parameters;
  const double value = model_.log_likelihood(p.parameters, &by_parameters);
  *gradient = pull_back(p, by_parameters);
  return value;
}

}  // namespace hazardscope
