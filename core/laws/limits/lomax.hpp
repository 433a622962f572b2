#pragma once

#include "laws/generic/forms.hpp"

namespace hazardscope {

/// Lomax's (1954) law, Pareto's of the second kind: S(t) = (1 + t/scale)^-shape.
template <class Real>
struct Lomax {
  static constexpr std::array parameters{hazard_factor({"shape"}), scale_parameter()};
  static constexpr Traits traits{.tail = Tail::heavy};
  static LawInfo about() { return {"lomax", "Lomax", "S = (1 + t/scale)^−shape"}; }

  Parameter<Real> shape, scale;

  HazardForm<Real> at(LogTime<Real> log_time) const {
    const Real log_ratio = log_time - scale.log;
    const Real log_log = log_log1p_exp(log_ratio);
    return {shape.log + log_log, -scale.log - log1p_exp(log_ratio) - log_log};
  }
  Real log_quantile(const Real& log_cumulative) const { return scale.log + log_expm1_exp(log_cumulative - shape.log); }
  HazardShape hazard_shape() const { return {-1, {}}; }
  double tail_index() const { return shape.value; }
};

}  // namespace hazardscope
