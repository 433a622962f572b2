#pragma once

#include "laws/families/exponential.hpp"

namespace hazardscope {

/// Gupta and Kundu's (1999) exponentiated exponential law: the exponential cdf to a power.
template <class Real>
struct ExpExponential {
  static constexpr std::array parameters{power_parameter(), scale_parameter()};
  static constexpr Traits traits{.tail = Tail::light, .suits_batches = true};
  static LawInfo about() {
    return {.id = "exp-exponential",
            .name = "Exponentiated exponential",
            .formula = "F = (1 − exp(−t/scale))^power",
            .shapes = {"constant", "increasing", "decreasing"},
            .nested = {{"exponential", {{"power", 1}}}}};
  }

  Parameter<Real> power, scale;

  auto at(LogTime<Real> log_time) const { return exponentiated(Exponential<Real>{scale}.at(log_time), power); }
  Real log_quantile(const Real& log_cumulative) const { return scale.log + base_log_cumulative(log_cumulative, power); }
  HazardShape hazard_shape() const { return {trend_of(power.log, power.log).early, {}}; }
};

}  // namespace hazardscope
