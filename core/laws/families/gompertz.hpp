#pragma once

#include "laws/generic/forms.hpp"

namespace hazardscope {

/// Gompertz's (1825) law: a hazard that grows exponentially with age.
template <class Real>
struct Gompertz {
  static constexpr std::array parameters{hazard_factor({.name = "shape", .prior = {-1, 2.5}, .astronomical = true}),
                                         scale_parameter()};
  static constexpr Traits traits{.tail = Tail::light, .suits_batches = true};
  static LawInfo about() {
    return {.id = "gompertz",
            .name = "Gompertz",
            .formula = "h = (shape/scale)·exp(t/scale)",
            .shapes = {"increasing"},
            .limits = {{"exponential", [](auto) {
                          return std::vector{infinity, infinity};
                        }}}};
  }

  Parameter<Real> shape, scale;

  HazardForm<Real> at(LogTime<Real> log_time) const {
    const Real log_ratio = log_time - scale.log;
    return {shape.log + log_expm1_exp(log_ratio), -scale.log - log1m_exp_exp(log_ratio)};
  }
  Real log_quantile(const Real& log_cumulative) const { return scale.log + log_log1p_exp(log_cumulative - shape.log); }
  HazardShape hazard_shape() const { return {1, {}}; }
};

}  // namespace hazardscope
