#pragma once

#include "laws/limits/lomax.hpp"

namespace hazardscope {

/// The exponentiated Pareto law (Gupta, Gupta and Gupta 1998): Lomax's cdf to a power.
/// Its hazard always ends by falling.
template <class Real>
struct ExpPareto {
  static constexpr std::array parameters{ParameterSpec{.name = "shape", .prior = {0.5, 1}}, power_parameter(),
                                         scale_parameter()};
  static constexpr Traits traits{.tail = Tail::heavy, .suits_batches = true};
  static LawInfo about() {
    return {.id = "exp-pareto",
            .name = "Exponentiated Pareto",
            .formula = "F = (1 − (1 + t/scale)^−shape)^power",
            .shapes = {"decreasing", "unimodal"},
            .limits = {{"exp-exponential",
                        [](auto p) {
                          return std::vector{infinity, p[0], infinity};
                        }},
                       {"frechet", [](auto p) {
                          return std::vector{p[0], infinity, -infinity};
                        }}}};
  }

  Parameter<Real> shape, power, scale;

  auto at(LogTime<Real> log_time) const { return exponentiated(Lomax<Real>{shape, scale}.at(log_time), power); }
  Real log_quantile(const Real& log_cumulative) const {
    return Lomax<Real>{shape, scale}.log_quantile(base_log_cumulative(log_cumulative, power));
  }
  Trend trend() const { return trend_of(power.log, -1); }
  double tail_index() const { return shape.value; }
};

}  // namespace hazardscope
