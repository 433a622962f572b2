#pragma once

#include "laws/generic/forms.hpp"

namespace hazardscope {

/// Smith and Bain's (1975) exponential power law: S(t) = exp(1 - exp((t/scale)^shape)).
/// Its hazard is a bathtub when shape < 1.
template <class Real>
struct ExpPower {
  static constexpr std::array parameters{ParameterSpec{"shape"}, scale_parameter()};
  static constexpr Traits traits{.tail = Tail::light, .suits_batches = true};
  static LawInfo about() {
    return {.id = "exp-power",
            .name = "Exponential power",
            .formula = "S = exp(1 − exp((t/scale)^shape))",
            .shapes = {"increasing", "bathtub"}};
  }

  Parameter<Real> shape, scale;

  HazardForm<Real> at(LogTime<Real> log_time) const {
    const Real log_z = shape.value * (log_time - scale.log);
    return {log_expm1_exp(log_z), shape.log - log_time + (log_z - log1m_exp_exp(log_z))};
  }
  Real log_quantile(const Real& log_cumulative) const {
    return scale.log + log_log1p_exp(log_cumulative) / shape.value;
  }

  HazardShape hazard_shape() const {
    if (shape.log >= 0) return {1, {}};
    return {-1, {scale.log + log(expm1(-shape.log)) / shape.value}};
  }
};

}  // namespace hazardscope
