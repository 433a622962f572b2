#include "fit/surface.hpp"

namespace hazardscope {

bool has_fixed_law_parameter(const Model& model) {
  const Partial& fixed = model.fixed();
  return std::any_of(fixed.begin(), fixed.begin() + model.law_size(),
                     [](const auto& value) { return value.has_value(); });
}

// Free components may cross and be relabelled, so that their meeting is not mistaken for an edge.
Surface::Surface(const Model& model) : space_(model, {.ordered = has_fixed_law_parameter(model)}) {}

double Surface::overshoot(const Vector& coordinates, Index i) const {
  const Index j = model().free()[i];
  if (model().range(j) == Range::real || model().law().parameters[j].time_power != 0) return 0;
  const double bound = model().law().parameters[j].astronomical ? 1e7 : 25;
  return coordinates[i] - std::clamp(coordinates[i], -bound, bound);
}

double Surface::operator()(const Vector& coordinates, Vector* gradient) const {
  double value = space_.log_likelihood(coordinates, gradient);
  for (Index i = 0; i < coordinates.size(); ++i) {
    const double excess = overshoot(coordinates, i);
    value -= excess * excess;
    if (gradient != nullptr) (*gradient)[i] -= 2 * excess;
  }
  return value;
}

double Surface::beyond_bound(const Vector& coordinates) const {
  double furthest = 0;
  for (Index i = 0; i < coordinates.size(); ++i) furthest = std::max(furthest, std::abs(overshoot(coordinates, i)));
  return furthest;
}

Vector Surface::parameters(const Vector& coordinates) const {
  Vector values = space_.position(coordinates).parameters;
  if (!has_fixed_law_parameter(model())) model().law().relabel(values.data());
  return values;
}

}  // namespace hazardscope
