#pragma once

#include "laws/generic/forms.hpp"

namespace hazardscope {

/// The lognormal law: log T is normal. Its hazard always rises to a peak and then falls (Sweet 1990).
template <class Real>
struct Lognormal {
  static constexpr std::array parameters{location_parameter("meanlog"), ParameterSpec{"sdlog"}};
  static constexpr Traits traits{.tail = Tail::light, .suits_batches = true};
  static LawInfo about() {
    return {
        .id = "lognormal", .name = "Lognormal", .formula = "log T ~ normal(meanlog, sdlog)", .shapes = {"unimodal"}};
  }

  Parameter<Real> meanlog, sdlog;

  struct Form {
    Real z, log_rate;

    Real log_pdf() const { return normal_log_pdf(z) + log_rate; }
    TailProbabilities<Real> tails() const {
      const TailProbabilities<Real> found = normal_tails(z);
      return {found.log_cdf, found.log_survival, found.log_hazard + log_rate};
    }
  };

  Form at(LogTime<Real> log_time) const { return {(log_time - meanlog.value) / sdlog.value, -sdlog.log - log_time}; }
  double log_typical() const { return meanlog.value; }
  Trend trend() const { return {1, -1}; }
};

}  // namespace hazardscope
