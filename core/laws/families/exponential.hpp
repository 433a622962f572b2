#pragma once

#include "laws/generic/forms.hpp"

namespace hazardscope {

/// The exponential law (Epstein and Sobel 1953): a constant hazard.
template <class Real>
struct Exponential {
  static constexpr std::array parameters{hazard_scale(scale_parameter())};
  static constexpr Traits traits{.tail = Tail::light, .suits_batches = true};
  static LawInfo about() {
    return {.id = "exponential",
            .name = "Exponential",
            .formula = "S = exp(−t/scale)",
            .shapes = {"constant"},
            .singularity = {Singularity::Place::nowhere}};
  }

  Parameter<Real> scale;

  HazardForm<Real> at(LogTime<Real> log_time) const { return {log_time - scale.log, -log_time}; }
  Real log_quantile(const Real& log_cumulative) const { return scale.log + log_cumulative; }
  HazardShape hazard_shape() const { return {}; }
};

}  // namespace hazardscope
