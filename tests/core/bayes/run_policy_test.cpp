#include <catch2/catch.hpp>

#include "bayes/sample_posterior.hpp"

using namespace hazardscope;

namespace {

Attempt attempt_with(double rhat, double ess) {
  return {.settings = {.warmup = 50, .draws = 500, .independence_steps = 8, .random_walk_ratio = 0.5},
          .rows = 20'000,
          .rows_sampled = {600},
          .shapes = {{rhat, ess}}};
}

}  // namespace

TEST_CASE("a run has converged only if R-hat and the effective size both pass, and the posterior is proper") {
  CHECK(review_attempt(attempt_with(1.009, 400)).diagnostics.converged);
  CHECK_FALSE(review_attempt(attempt_with(1.009, 400)).retry);
  CHECK(review_attempt(attempt_with(1.01, 4000)).retry);
  CHECK(review_attempt(attempt_with(1, 399)).retry);
  Attempt improper = attempt_with(1, 4000);
  improper.improper = true;
  CHECK_FALSE(review_attempt(improper).diagnostics.converged);
  CHECK_FALSE(review_attempt(improper).retry);
}

TEST_CASE("another attempt is costed by the rows that the last one ran on, not by all of them") {
  Attempt attempt = attempt_with(1.2, 50);
  CHECK(review_attempt(attempt).retry);
  attempt.rows_sampled = {20'000};
  CHECK_FALSE(review_attempt(attempt).retry);
}

TEST_CASE("the core alone finds the exponential's inverse-gamma posterior") {
  Observations data;
  for (int i = 1; i <= 20; ++i) data.add({.lower = 1.0 * i, .upper = 1.0 * i});
  const SampledPosterior posterior = sample_posterior(
      {.model = {.model = {"exponential"}, .data = data}, .priors = {PriorRequest{PriorFamily::inverse_gamma, 3, 10}}});
  REQUIRE(posterior.diagnostics.converged);
  const ChainSummary& scale = posterior.parameters[0];
  CHECK(std::abs(scale.summary.mean - (10 + 210.0) / (3 + 20 - 1)) < 4 * scale.mcse);
}
