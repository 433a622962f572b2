#include "bayes/target.hpp"

#include <catch2/catch.hpp>

#include "bayes/criteria.hpp"
#include "bayes/diagnosis.hpp"
#include "bayes/prior_draws.hpp"
#include "bayes/run.hpp"
#include "numerics/calculus.hpp"
#include "random_models.hpp"

namespace hazardscope {
namespace {

constexpr std::array<PriorRequest, 8> stated_examples{{{PriorFamily::gamma, 2, 1.5},
                                                       {PriorFamily::inverse_gamma, 3, 2},
                                                       {PriorFamily::normal, 0.6, 0.5},
                                                       {PriorFamily::lognormal, -0.5, 0.2},
                                                       {PriorFamily::uniform, 0.3, 0.9},
                                                       {PriorFamily::loguniform, 0.2, 0.95},
                                                       {PriorFamily::beta, 2, 3},
                                                       {PriorFamily::reciprocal}}};

/// Rows of every kind from the law itself, with one covariate.
TargetRequest mixed_request(const Law& law, Random& random) {
  const auto lifetime = law.with(testing::random_parameters(law, random, 0.3).data());
  return {{{std::string(law.about.id)}, testing::mixed_rows(*lifetime, random, 15, 1)}};
}

TEST_CASE("a stated prior integrates to 1 over every range, and its draws follow it") {
  const Range range = GENERATE(Range::positive, Range::real, Range::fraction);
  const std::size_t family = GENERATE(0, 1, 2, 3, 4, 5, 6);
  CAPTURE(static_cast<int>(range), family);
  const StatedPrior prior(stated_examples[family], range);
  const auto mass_below = [&](double limit) {
    return integral([&](double working) { return std::exp(prior.log_density(working).value); },
                    std::max(prior.axis().lower, -30.0), std::min(prior.axis().upper, limit), 1e-8);
  };
  CHECK(mass_below(range == Range::real ? 300 : 30) == Approx(1).margin(1e-5));
  Random random(1);
  const double middle = to_working(range, 0.6);
  double below = 0;
  for (int i = 0; i < 10'000; ++i) below += prior.draw(random) < middle ? 1e-4 : 0;
  CHECK(below == Approx(mass_below(middle)).margin(0.02));
}

TEST_CASE("the posterior's gradient is that of its density, for every law with any prior on any parameter") {
  std::size_t checked = 0;
  Random random(1);
  for (const Law* law : laws()) {
    TargetRequest request = mixed_request(*law, random);
    for (std::size_t j = 0; j <= law->parameters.size(); ++j) {
      for (const PriorRequest& prior : stated_examples) {
        const bool is_real = j == law->parameters.size() || law->parameters[j].range == Range::real;
        if (is_real && prior.family == PriorFamily::reciprocal) continue;
        ++checked;
        CAPTURE(law->about.id, j, static_cast<int>(prior.family));
        request.priors.assign(j + 1, std::nullopt);
        request.priors[j] = prior;
        const Target target(request);
        const std::vector<Vector> starts = PriorDraws(target, true).starts(10, random);
        const Vector at = *std::max_element(starts.begin(), starts.end(), [&](const Vector& a, const Vector& b) {
          return target(a, nullptr) < target(b, nullptr);
        });
        Vector gradient;
        target(at, &gradient);
        for (Index i = 0; i < at.size(); ++i) {
          const Vector step = 1e-6 * Vector::Unit(at.size(), i);
          const double slope = (target(at + step, nullptr) - target(at - step, nullptr)) / 2e-6;
          CHECK(gradient[i] == Approx(slope).epsilon(1e-5).margin(1e-5));
        }
      }
    }
  }
  // Every law has a parameter and a coefficient.
  CHECK(checked >= 2 * laws().size() * (std::size(stated_examples) - 1));
}

// The API's tests hold these stages to exact answers; here they run under the sanitizers.
TEST_CASE("a run goes from its plan to its criteria and diagnosis, with rows of every kind") {
  Random random(2);
  const TargetRequest target = mixed_request(law_named(GENERATE("exp-weibull", "additive-weibull")), random);
  const Plan plan = plan_run({.target = target, .covariate_patterns = {{}}});
  SamplerSettings schedule = plan.settings;
  schedule.draws = 400;
  const auto ignore = [](double /*fraction*/) {};
  const ChainDraws draws =
      draw_chains({target, plan.proposal, plan.laplace, schedule, 1, {0}, plan.covariate_patterns, 200}, ignore)[0];
  CHECK(draws.chain.log_density.size() == 200);
  CHECK(draws.shape_draws[0].shape.size() == 400);

  const Criteria criteria = criteria_of({target, plan.proposal, draws.chain, 1});
  CHECK(criteria.cpo.size() == target.model.data.size());
  CHECK(criteria.evidence.value_or(Evidence{0, infinity}).error < 0.1);
  const Diagnosis diagnosis = diagnose({target, {target.model.model, draws.parameters}, 1, false}, ignore);
  CHECK(diagnosis.parameters.size() == draws.parameters.size());
}

}  // namespace
}  // namespace hazardscope
