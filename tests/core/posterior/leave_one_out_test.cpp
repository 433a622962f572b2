#include "posterior/leave_one_out.hpp"

#include <catch2/catch.hpp>

#include "numerics/random.hpp"
#include "posterior/producers.hpp"

using namespace hazardscope;

TEST_CASE("draws of step hazards get the leave-one-out density of the conjugate gamma model") {
  Observations data;
  double exposure = 0;
  for (int i = 1; i <= 30; ++i) {
    data.add({.lower = 0.1 * i, .upper = 0.1 * i});
    exposure += 0.1 * i;
  }
  Random random(1, 0);
  StepHazardDraws steps;
  for (int draw = 1; draw <= 4000; ++draw) {
    steps.starts.push_back(0);
    steps.rates.push_back(std::exp(random.log_gamma(30)) / exposure);
    steps.ends.push_back(draw);
  }
  const PosteriorDraws posterior{.steps = steps};
  const std::vector<RowScore> scores = leave_one_out(*lifetime_draws(posterior), data);
  for (std::size_t i = 0; i < data.size(); ++i) {
    const double lomax = std::log(29) + 29 * std::log(exposure - data.lower[i]) - 30 * std::log(exposure);
    CHECK(scores[i].log_cpo == Approx(lomax).margin(0.015));
  }
}
