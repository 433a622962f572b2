#include <catch2/catch.hpp>

#include "analysis/description.hpp"
#include "analysis/fit_checks.hpp"
#include "analysis/fit_report.hpp"
#include "analysis/misfit.hpp"

namespace hazardscope {
namespace {

Observations failed_at(const std::vector<double>& times) { return {times, times}; }

}  // namespace

TEST_CASE("the description of Rayleigh's law has its closed forms") {
  const Description found = describe({{"weibull"}, {2, 1}, {1}, {0.5}});
  const double pi = std::numbers::pi;
  CHECK(found.shape == "increasing");
  CHECK(found.mean == Approx(std::sqrt(pi) / 2));
  CHECK(found.variance == Approx(1 - pi / 4));
  CHECK(found.skewness.value_or(0) == Approx(2 * std::sqrt(pi) * (pi - 3) / std::pow(4 - pi, 1.5)));
  CHECK(found.mode == Approx(std::sqrt(0.5)));
  CHECK(found.quantiles.at(0) == Approx(std::sqrt(std::log(2))));
  CHECK(found.log_hazard.at(0) == Approx(std::log(2)));
  CHECK(found.mean_residual_life.at(0) == Approx(std::exp(1) * std::sqrt(pi) / 2 * std::erfc(1)));
}

TEST_CASE("an exponential fit reports the closed forms of its estimate, criteria, quantile and band") {
  Observations data = failed_at({1, 2, 4, 5});
  data.add({8, infinity});
  const FitReport report = fit({{{"exponential"}, data}, {{}}, {{10.0}}, {{QuantityRequest::Kind::quantile, 0.1}}},
                               [](double /*fraction*/) {});
  const double loglik = -4 * std::log(5) - 4;
  const double reach = std::exp(1.959964 / 2);
  CHECK(report.status == Status::interior);
  CHECK(report.aic == Approx(2 - 2 * loglik));
  CHECK(report.bic == Approx(std::log(5) - 2 * loglik));
  CHECK(report.parameters.at(0).estimate == Approx(5));
  CHECK(report.parameters[0].se.value_or(0) == Approx(2.5));
  CHECK(report.quantities.at(0).upper.value_or(0) == Approx(-std::log(0.9) * 5 * reach));
  CHECK(report.hazards.at(0).curves.survival.lower.at(0) == Approx(std::exp(-2 * reach)));
}

TEST_CASE("the checks of an exponential fit have its residuals and Kolmogorov's distance") {
  const FitChecks checks = check_fit({{"exponential"}, failed_at({1, 2, 4, 5})});
  CHECK_THAT(checks.cox_snell.residual, Catch::Approx(std::vector{1. / 3, 2. / 3, 4. / 3, 5. / 3}));
  CHECK(checks.cox_snell.cumulative_hazard.at(0) == Approx(-std::log(7. / 8)));
  CHECK(checks.distances.value_or(Distances{}).kolmogorov_smirnov == Approx(1 - std::exp(-1. / 3)));
}

TEST_CASE("a curve that misses the data is laid on the prior if the law can fit, and otherwise on the law") {
  std::vector<double> lives(200);
  for (std::size_t i = 0; i < lives.size(); ++i) lives[i] = std::cbrt(-std::log((static_cast<double>(i) + 0.5) / 200));
  const auto misfit = [&](double scale, const std::string& law) {
    MisfitRequest request{failed_at(lives), 0.95, {}, {}, ModelRequest{{law}}};
    for (int i = 2; i < 16; ++i) {
      request.times.push_back(i / 10.0);
      request.survival.push_back(std::exp(-std::pow(i / 10.0 / scale, 3)));
    }
    return survival_misfit(request);
  };
  CHECK_FALSE(misfit(1, "weibull"));
  CHECK(misfit(2, "weibull").value_or(Misfit{}).cause == MisfitCause::prior);
  CHECK(misfit(2, "exponential").value_or(Misfit{0, MisfitCause::prior}).cause == MisfitCause::law);
}

}  // namespace hazardscope
