#pragma once

#include "laws/generic/forms.hpp"

namespace hazardscope {

/// The generalised gamma law in Prentice's (1974) form: lognormal at q = 0, Weibull at q = 1, gamma at q = sigma.
template <class Real>
struct GenGamma {
  static constexpr std::array parameters{location_parameter("mu"), ParameterSpec{"sigma"},
                                         ParameterSpec{.name = "q", .range = Range::real, .prior = {1, 1.5}}};
  static constexpr Traits traits{.tail = Tail::heavy, .suits_batches = true};
  static LawInfo about() {
    return {.id = "gen-gamma",
            .name = "Generalised gamma",
            .formula = "log T = mu + sigma·log(q²·X)/q, X ~ gamma(1/q²)",
            .shapes = {"constant", "increasing", "decreasing", "bathtub", "unimodal"},
            .nested = {{"weibull", {{"q", 1}}}, {"lognormal", {{"q", 0}}}},
            .limits = {{"power-function",
                        [](auto p) {
                          return std::vector{p[1], -infinity, infinity};
                        }},
                       {"pareto", [](auto p) {
                          return std::vector{p[1], -infinity, -infinity};
                        }}}};
  }

  Parameter<Real> mu, sigma, q;
  LogGammaLaw<Real> standard{q.value};

  LogGammaForm<Real> at(LogTime<Real> log_time) const {
    return {standard, (log_time - mu.value) / sigma.value, -sigma.log - log_time};
  }
  double log_typical() const { return mu.value; }
  /// Glaser (1980): the hazard starts as t^(1/(q sigma) - 1) and ends as t^(q/sigma - 1).
  Trend trend() const {
    return q.value > 0 ? trend_of(-log(q.value) - sigma.log, log(q.value) - sigma.log) : Trend{1, -1};
  }
  double tail_index() const { return q.value < 0 ? -1 / (q.value * sigma.value) : infinity; }
};

}  // namespace hazardscope
