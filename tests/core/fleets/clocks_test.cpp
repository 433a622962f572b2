#include "fleets/clocks.hpp"

#include <catch2/catch.hpp>

#include <numeric>

namespace hazardscope {
namespace {

/// Units that start evenly over 50 periods and are watched until period 60. Those of the first 10 fail `ratio` times as
/// often.
ClocksRequest simulated_fleet(int units, double ratio) {
  Random random(1);
  ClocksRequest request{.age = {.model = LawFreeModel::flexible, .draws = 200}};
  for (int unit = 0; unit < units; ++unit) {
    const double start = request.start.emplace_back(50 * random.uniform());
    const double life = 100 * random.exponential() / (start < 10 ? ratio : 1);
    request.age.data.add(life < 60 - start ? Row{life, life} : Row{60 - start, infinity});
  }
  return request;
}

TEST_CASE("the Lexis cells hold every failure and all the time at risk") {
  const ClocksRequest request = simulated_fleet(300, 1);
  const Observations& data = request.age.data;
  const FlexibleFit fit(request.age);
  const Lexis lexis(data, request.start, fit.records, fit.data.edges, 0);
  const std::vector<double> exposures = lexis.exposures(lexis.ones());
  const std::vector<BinCounts> by_age = fit.data.expected();
  for (std::size_t j = 0; j < lexis.ages(); ++j) {
    CHECK(lexis.failures_by_age[j] == by_age[j].failures());
    CHECK(exposures[j] == Approx(by_age[j].exposure));
  }
}

TEST_CASE("with the likelihood tempered away, episodes are drawn from their prior") {
  const ClocksRequest request = simulated_fleet(12, 3);
  const FlexibleFit fit(request.age);
  const Lexis lexis(request.age.data, request.start, fit.records, fit.data.edges, 0);
  Random random(1);
  std::array<double, 3> counts{};
  double sizes = 0;
  double draws = 0;
  for (int run = 0; run < 12; ++run) {
    for (const EpisodeDraw& draw : sample_episodes(lexis, 1e12, random)) {
      ++draws;
      for (const Episode& episode : draw.episodes) {
        ++counts[episode.kind];
        sizes += std::abs(episode.log_ratio);
      }
    }
  }
  // The count on a clock is geometric with odds 0.3, a drift has odds 0.15, and a size is gamma(3, 0.35).
  CHECK(counts[batch_clock] / draws == Approx(0.3 / 0.7).margin(0.08));
  CHECK(counts[calendar_clock] / draws == Approx(0.3 / 0.7).margin(0.08));
  CHECK(counts[drift_kind] / draws == Approx(0.15 / 1.15).margin(0.04));
  CHECK(sizes / std::accumulate(counts.begin(), counts.end(), 0.0) == Approx(1.05).margin(0.08));
}

TEST_CASE("a bad first batch is placed, and the hazard of age is the usual one") {
  const Clocks found = clocks(simulated_fleet(1000, 5));
  REQUIRE(found.batch.periods.size() == 2);
  CHECK(found.batch.periods[0].to == Approx(10).margin(1));
  CHECK(found.batch.periods[0].ratio.estimate == Approx(5).epsilon(0.2));
  CHECK(found.age.bands.hazard.median[10] == Approx(0.01).epsilon(0.2));
}

}  // namespace
}  // namespace hazardscope
