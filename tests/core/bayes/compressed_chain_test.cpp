#include "bayes/compressed_chain.hpp"

#include <catch2/catch.hpp>

#include "bayes/tuned_proposal.hpp"
#include "random_models.hpp"

namespace hazardscope {
namespace {

/// Weibull lifetimes, a third of them censored and some with delayed entry.
Observations many_lifetimes(int size, Random& random) {
  Observations data;
  for (int i = 0; i < size; ++i) {
    const double life = std::sqrt(random.exponential());
    const double watched = 3 * random.uniform();
    const double time = std::min(life, watched);
    data.add({time, life < watched ? life : infinity, i % 4 == 0 ? time * random.uniform() : 0, 1.0 + i % 3});
  }
  return data;
}

struct Outcome {
  std::size_t rows = 0;
  double worst_error = 0;
};

/// The rows on which the chain that was kept ran, and its worst error in log density.
Outcome outcome_of(const Target& target, Random& random) {
  const Mixture proposal = tune_proposal(target, {}, 1, random).proposal.mixture;
  Outcome outcome;
  const Chain chain = chain_on_compressed_data(target, proposal, [&](const Target& density) {
    outcome.rows = density.model().sample().size();
    return run_chain(density, proposal, proposal.overall(), {.draws = 60, .independence_steps = 1}, random,
                     [](double /*done*/) {});
  });
  const Index size = proposal.dimension();
  for (std::size_t i = 0; i < chain.log_density.size(); ++i) {
    const double exact = target(Vector::Map(&chain.points[i * size], size), nullptr);
    outcome.worst_error = std::max(outcome.worst_error, std::abs(chain.log_density[i] - exact));
  }
  return outcome;
}

TEST_CASE("compressed data keeps the extremes, and the sum of any cubic in log time") {
  Random random(1);
  const Sample sample(many_lifetimes(5000, random));
  const Sample small = sample.compressed(100);
  REQUIRE(small.size() < sample.size() / 10);
  for (const auto kind : {&Group::failed, &Group::running, &Group::entered}) {
    const Ages& all = sample.groups[0].*kind;
    const Ages& few = small.groups[0].*kind;
    CHECK(std::is_sorted(few.log_time.begin(), few.log_time.end()));
    CHECK(few.log_time.front() == all.log_time.front());
    CHECK(few.log_time.back() == all.log_time.back());
    for (int order = 0; order <= 3; ++order) {
      const auto moment = [&](const Ages& ages) {
        double sum = 0;
        for (std::size_t i = 0; i < ages.size(); ++i) sum += ages.count[i] * std::pow(ages.log_time[i], order);
        return sum;
      };
      CHECK(moment(few) == Approx(moment(all)).epsilon(1e-12));
    }
  }
}

TEST_CASE("a chain on a large sample runs on compressed data, and every draw has the density that all the rows give") {
  Random random(2);
  const Target target(TargetRequest{{{"exp-weibull"}, many_lifetimes(8000, random)}});
  const Outcome outcome = outcome_of(target, random);
  CHECK(outcome.rows < 2000);
  CHECK(outcome.worst_error < compression_tolerance);
}

TEST_CASE("compressed data that is not accurate enough gives way to all the rows") {
  Random random(3);
  Observations intervals;
  for (int i = 0; i < 1100; ++i) {
    const double life = random.exponential();
    intervals.add({life * random.uniform(), life + random.exponential()});
  }
  const Outcome outcome = outcome_of(Target(TargetRequest{{{"exponential"}, intervals}}), random);
  CHECK(outcome.rows == 1100);
  CHECK(outcome.worst_error < 1e-9);
}

}  // namespace
}  // namespace hazardscope
