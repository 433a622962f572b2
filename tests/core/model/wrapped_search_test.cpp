#include <catch2/catch.hpp>

#include "fit/maximum.hpp"
#include "random_models.hpp"

namespace hazardscope::testing {
namespace {

/// 15 to 200 Weibull or lognormal lives in any unit, with a share cured or a threshold, censored at random.
std::shared_ptr<const Sample> wrapped_sample(int index, bool cure) {
  Random random(2025, index);
  const auto size = static_cast<int>(15 * std::pow(13, random.uniform()));
  const double unit = std::exp(5 * random.normal());
  const double spread = std::exp(-1.5 * random.uniform());
  const double cured = cure ? random.uniform() * 0.8 : 0;
  const double threshold = cure ? 0 : std::exp(1.5 * random.normal());
  const double watched = std::exp(0.5 + 2 * random.uniform());
  Observations data;
  for (int i = 0; i < size; ++i) {
    const double noise = index % 2 == 0 ? std::log(random.exponential()) : random.normal();
    const double life = random.uniform() < cured ? infinity : std::exp(spread * noise);
    const double end = watched * random.uniform();
    const double seen = unit * (threshold + std::min(life, end));
    data.add({seen, life <= end ? seen : infinity});
  }
  return std::make_shared<const Sample>(data);
}

/// With the last parameter fixed, the plain search is the one that the other tests hold to account.
double profile_at(const Model& model, double working) {
  return maximise(model.with_fixed(model.size() - 1, working)).best.loglik;
}

void require_best_cure(const Law& law, int data_sets) {
  for (int index = 0; index < data_sets; ++index) {
    const Model model(Layout(law, {.cure = true}, 0), wrapped_sample(index, true));
    const Maximum maximum = maximise(model);
    if (maximum.status == Status::unbounded) continue;
    CAPTURE(std::string(law.about.id), index, maximum.best.limit, maximum.best.parameters);
    for (const double logit_cure : {-infinity, -4.0, -2.0, -1.0, 0.0, 0.7, 1.5, 2.5})
      CHECK(profile_at(model, logit_cure) - maximum.best.loglik < 1e-4);
  }
}

void require_best_threshold(const Law& law, int data_sets, int first = 0) {
  for (int index = first; index < data_sets; ++index) {
    const Model model(Layout(law, {.threshold = true}, 0), wrapped_sample(index, false));
    const Maximum maximum = maximise(model);
    CAPTURE(std::string(law.about.id), index, maximum.best.limit, maximum.best.parameters);
    std::vector<double> profile{-infinity, profile_at(model, -infinity)};
    for (int step = -20; step < 70; ++step)
      profile.push_back(profile_at(model, log_first_failure(model.sample()) - log1p_exp(-0.2 * step)));
    double best = -infinity;
    for (std::size_t i = 1; i + 1 < profile.size(); ++i) {
      if (profile[i] > std::max(profile[i - 1], profile[i + 1]) + 1e-7) best = std::max(best, profile[i]);
    }
    CHECK(maximum.status == Status::unbounded);
    CHECK(maximum.best.loglik == (best > -infinity ? Approx(best).margin(0.02).epsilon(0) : Approx(infinity)));
  }
}

TEST_CASE("no Weibull cure fit is beaten at any fixed cure fraction") { require_best_cure(law_named("weibull"), 15); }

TEST_CASE("a Weibull threshold is the highest local maximum of its profile, or there is none") {
  // Number 100 has a shape of 64, and a profile that rises from 0 too gently for a finite difference to see.
  require_best_threshold(law_named("weibull"), 104, 98);
}

TEST_CASE("cure and threshold fits agree with their profiles on 150 varied data sets", "[.slow]") {
  for (const char* id : {"weibull", "lognormal", "loglogistic", "gamma"}) {
    DYNAMIC_SECTION(id) {
      require_best_cure(law_named(id), 150);
      require_best_threshold(law_named(id), 150);
    }
  }
  require_best_cure(law_named("exp-weibull"), 40);
}

}  // namespace
}  // namespace hazardscope::testing
