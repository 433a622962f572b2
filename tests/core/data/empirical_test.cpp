#include "data/empirical.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <limits>

#include "data/product_limit.hpp"
#include "data/survival_steps.hpp"
#include "numerics/random.hpp"

namespace hazardscope {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

Observations observations_of(std::initializer_list<Row> rows) {
  Observations data;
  for (const Row& row : rows) data.add(row);
  return data;
}

double step_value(const Steps& steps, double time) {
  const auto passed = std::upper_bound(steps.time.begin(), steps.time.end(), time) - steps.time.begin();
  return passed == 0 ? 1 : steps.survival[passed - 1];
}

/// Unit exponential lives, half of them entering late, each seen at two random visits.
Observations visited_units(int units, Random& random) {
  Observations data;
  for (int i = 0; i < units; ++i) {
    const double entry = i % 2 == 0 ? 0 : random.uniform();
    const double life = entry + random.exponential();
    const double first = entry + random.uniform();
    const double second = first + 2 * random.uniform();
    data.add(life < first    ? Row{0, first, entry}
             : life < second ? Row{first, second, entry}
                             : Row{second, never, entry});
  }
  return data;
}

}  // namespace

TEST_CASE("a unit is at risk only after its entry, and until it leaves") {
  const auto steps = survival_steps(observations_of({{2, 2}, {2, never}, {3, 3, 2, 2}, {5, never}, {4, 4, 3.5}}));
  CHECK(steps.time == std::vector<double>{2, 3, 4});
  CHECK_THAT(steps.survival, Catch::Approx(std::vector<double>{2. / 3, 2. / 9, 1. / 9}));
}

TEST_CASE("Turnbull's estimate of exact and running units is Kaplan-Meier's") {
  Random random(1);
  Observations data;
  for (int i = 0; i < 300; ++i) {
    const double entry = i % 3 == 0 ? 0 : std::floor(10 * random.uniform());
    const double exit = entry + std::floor(20 * random.exponential()) + (entry == 0 ? 1 : 0);
    data.add({exit, random.uniform() < 0.7 ? exit : never, entry, 1.0 + i % 4});
  }
  const auto expected = kaplan_meier(data);
  const auto drops = turnbull(data).drops;
  REQUIRE(drops.size() == expected.size());
  for (std::size_t i = 0; i < drops.size(); ++i) {
    CHECK(drops[i].time == expected[i].time);
    CHECK(drops[i].survival == Approx(expected[i].survival).margin(1e-7));
  }
}

TEST_CASE("one inspection of each unit gives the isotonic regression of the shares failed") {
  // Failed by ages 1, 2 and 3: 2 of 5, 1 of 5 and 4 of 5. The first two pool to 3 of 10.
  const auto steps = survival_steps(observations_of(
      {{0, 1, 0, 2}, {1, never, 0, 3}, {0, 2, 0, 1}, {2, never, 0, 4}, {0, 3, 0, 4}, {3, never, 0, 1}}));
  CHECK(steps.time == std::vector<double>{1, 3});
  CHECK_THAT(steps.survival, Catch::Approx(std::vector<double>{0.7, 0.2}));
}

TEST_CASE("Turnbull's estimate recovers the truth under delayed entry, and claims no band for scattered visits") {
  Random random(2);
  const Observations data = visited_units(20000, random);
  const Steps steps = survival_steps(data);
  for (const double time : {0.3, 0.7, 1.2, 2.0}) CHECK(step_value(steps, time) == Approx(std::exp(-time)).margin(0.03));
  const Empirical result = empirical(data, 0.95);
  CHECK(result.converged);
  CHECK(result.survival.lower.empty());
  CHECK(result.hazard.estimate[result.hazard.time.size() / 2] == Approx(1).epsilon(0.15));
}

TEST_CASE("shared inspections have the band of the life table") {
  const auto band = [](double width) {
    return empirical(observations_of({{1 - width, 1, 0, 10},
                                      {1, never, 0, 7},
                                      {2 - width, 2, 0, 20},
                                      {3 - width, 3, 0, 5},
                                      {3, never, 0, 30}}),
                     0.9)
        .survival;
  };
  CHECK_THAT(band(1).lower, Catch::Approx(band(0).lower));
  CHECK_THAT(band(1).upper, Catch::Approx(band(0).upper));
}

TEST_CASE("the smoothed hazard's band covers a Weibull hazard that spans decades, ends included") {
  const double shape = GENERATE(0.3, 1.0, 4.0);
  Random random(3);
  double covered = 0;
  double points = 0;
  for (int replicate = 0; replicate < 40; ++replicate) {
    Observations data;
    for (int i = 0; i < 150; ++i) {
      const double life = std::pow(random.exponential(), 1 / shape);
      const double stop = std::pow(3 * random.exponential(), 1 / shape);
      data.add({std::min(life, stop), life < stop ? life : never});
    }
    const EmpiricalBand hazard = empirical(data, 0.95).hazard;
    for (std::size_t i = 0; i < hazard.time.size(); ++i, ++points) {
      const double truth = shape * std::pow(hazard.time[i], shape - 1);
      if (hazard.lower[i] < truth && truth < hazard.upper[i]) ++covered;
    }
  }
  CHECK(covered / points == Approx(0.95).margin(0.03));
}

TEST_CASE("total time on test is the usual statistic for a complete sample") {
  const auto curve = empirical(observations_of({{1, 1}, {3, 3}, {6, 6}}), 0.95).total_time_on_test;
  CHECK_THAT(curve.fraction, Catch::Approx(std::vector<double>{0, 1. / 3, 2. / 3, 1}));
  CHECK_THAT(curve.scaled, Catch::Approx(std::vector<double>{0, 0.3, 0.7, 1}));
}

TEST_CASE("a risk set that empties before later units enter is flagged") {
  CHECK(empirical(observations_of({{1, 1}, {5, 5, 2}, {6, never, 2}}), 0.95).exhausted_early);
  CHECK_FALSE(empirical(observations_of({{1, 1}, {5, 5}}), 0.95).exhausted_early);
}

}  // namespace hazardscope
