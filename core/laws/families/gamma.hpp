#pragma once

#include "laws/generic/forms.hpp"

namespace hazardscope {

/// The gamma law (Lawless 2003, section 1.3): F(t) = P(shape, t/scale). Its hazard rises or falls towards 1/scale.
template <class Real>
struct Gamma {
  static constexpr std::array parameters{ParameterSpec{"shape"}, scale_parameter("mean")};
  static constexpr Traits traits{.tail = Tail::light, .suits_batches = true};
  static LawInfo about() {
    return {.id = "gamma",
            .name = "Gamma",
            .formula = "F = P(shape, t/scale)",
            .shapes = {"constant", "increasing", "decreasing"},
            .nested = {{"exponential", {{"shape", 1}}}}};
  }

  Parameter<Real> shape, scale;
  Real root_shape = exp(shape.log / 2);
  LogGammaLaw<Real> standard{exp(-shape.log / 2)};

  LogGammaForm<Real> at(LogTime<Real> log_time) const {
    return {standard, root_shape * (log_time - log_typical()), shape.log / 2 - log_time};
  }
  Real log_typical() const { return shape.log + scale.log; }
  HazardShape hazard_shape() const { return {trend_of(shape.log, shape.log).early, {}}; }
};

}  // namespace hazardscope
