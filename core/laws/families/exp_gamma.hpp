#pragma once

#include "laws/families/gamma.hpp"

namespace hazardscope {

/// The gamma cdf to a power (Gupta and Wu). Its hazard takes the exponentiated Weibull's shapes, by the same two signs.
template <class Real>
struct ExpGamma {
  static constexpr std::array parameters{ParameterSpec{"shape"}, ParameterSpec{.name = "power", .times = 0},
                                         scale_parameter("approximate mean")};
  static About about() {
    return {.id = "exp-gamma",
            .name = "Exponentiated gamma",
            .formula = "F = P(shape, t/scale)^power",
            .shapes = {"constant", "increasing", "decreasing", "bathtub", "unimodal"},
            .nested = {{"gamma", {{"power", 1}}},
                       {"exp-exponential", {{"shape", 1}}},
                       {"exponential", {{"shape", 1}, {"power", 1}}}},
            .limits = {{"gamma-power-function",
                        [](auto) {
                          return std::vector{infinity, -infinity, -infinity};
                        }},
                       {"exponential-integral", [](auto p) {
                          return std::vector{-infinity, infinity, p[1]};
                        }}}};
  }

  Parameter<Real> shape, power, scale;
  Gamma<Real> base{shape, scale};

  ReversedForm<Real> at(double log_time) const {
    const Tails<Real> g = base.at(log_time).tails();
    if (value_of(g.log_survival) < log_epsilon) return {g.log_survival + power.log, g.log_hazard};
    const Real level = log(-g.log_cdf);
    return {level + power.log, g.log_hazard + g.log_survival - g.log_cdf - level};
  }

  /// The log mean when power = 1, and of the right order at both ends of the ridge on which shape * power is fixed.
  Real log_typical() const {
    const Real product = shape.log + power.log;
    return scale.log - log1p_exp(-product) + log(1 + shape.value + log1p_exp(product) - log1p(shape.value));
  }
  Trend trend() const { return trend_of(shape.log + power.log, shape.log); }
};

}  // namespace hazardscope
