#pragma once

#include "laws/generic/forms.hpp"

namespace hazardscope {

/// The log-logistic law (Bennett 1983): the odds of failure are a power of time.
/// Its hazard has a peak when shape > 1.
template <class Real>
struct Loglogistic {
  static constexpr std::array parameters{ParameterSpec{"shape"}, scale_parameter()};
  static constexpr Traits traits{.tail = Tail::heavy, .suits_batches = true};
  static LawInfo about() {
    return {.id = "loglogistic",
            .name = "Log-logistic",
            .formula = "S = 1/(1 + (t/scale)^shape)",
            .shapes = {"decreasing", "unimodal"}};
  }

  Parameter<Real> shape, scale;

  HazardForm<Real> at(LogTime<Real> log_time) const {
    const Real log_odds = shape.value * (log_time - scale.log);
    return with_hazard(log_log1p_exp(log_odds), shape.log - log_time - log1p_exp(-log_odds));
  }
  Real log_quantile(const Real& log_cumulative) const {
    return scale.log + log_expm1_exp(log_cumulative) / shape.value;
  }
  double tail_index() const { return shape.value; }

  HazardShape hazard_shape() const {
    if (shape.log <= 0) return {-1, {}};
    return {1, {scale.log + log(expm1(shape.log)) / shape.value}};
  }
};

}  // namespace hazardscope
