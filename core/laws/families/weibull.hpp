#pragma once

#include "laws/generic/weibull_sums.hpp"

namespace hazardscope {

/// Weibull's (1951) law: S(t) = exp(-(t/scale)^shape). Its hazard is a power of time, so it never turns.
template <class Real>
struct Weibull {
  static constexpr std::array parameters{ParameterSpec{"shape"}, hazard_scale(scale_parameter(), 0)};
  static constexpr Traits traits{.tail = Tail::light, .suits_batches = true, .simd_sums = true};
  static LawInfo about() {
    return {.id = "weibull",
            .name = "Weibull",
            .formula = "F = 1 − exp(−(t/scale)^shape)",
            .shapes = {"constant", "increasing", "decreasing"},
            .nested = {{"exponential", {{"shape", 1}}}}};
  }

  Parameter<Real> shape, scale;

  HazardForm<Real> at(LogTime<Real> log_time) const {
    return {shape.value * (log_time - scale.log), shape.log - log_time};
  }
  Real log_quantile(const Real& log_cumulative) const { return scale.log + log_cumulative / shape.value; }
  HazardShape hazard_shape() const { return {trend_of(shape.log, shape.log).early, {}}; }

  bool suits_simd_sums() const { return true; }
  Real sum_log_pdf(const Ages& ages) const { return sum(weibull_log_pdfs, ages); }
  Real sum_log_survival(const Ages& ages) const { return sum(weibull_log_survivals, ages); }

 private:
  Real sum(WeibullSum (*simd_sum)(const WeibullParameters&, const Ages&), const Ages& ages) const {
    const Parameter<Real> power{1, 0};
    return simd_sum(WeibullParameters::of(shape, power, scale), ages).of(shape, power, scale);
  }
};

}  // namespace hazardscope
