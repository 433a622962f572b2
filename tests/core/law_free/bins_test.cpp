#include <catch2/catch.hpp>
#include <cmath>

#include "law_free/bin_counts.hpp"
#include "laws/step_hazard.hpp"

namespace hazardscope {
namespace {

Records records_of(std::initializer_list<Row> rows) {
  Observations data;
  for (const Row& row : rows) data.add(row);
  return Records(data);
}

TEST_CASE("bins hold the failures and the time at risk that a count by hand gives") {
  const Records records = records_of({{1, 1}, {2.5, infinity, 0.5, 2}, {1, 2, 0, 3}, {4, 4, 3}});
  const std::vector<BinCounts> bins = BinnedData(records, {0, 1, 2, 4}).expected();
  CHECK(bins[0].exact == 1);
  CHECK(bins[0].exposure == 1 + 2 * 0.5 + 3);
  CHECK(bins[1].grouped == 3);
  CHECK(bins[1].grouped_width == 3);
  CHECK(bins[1].exposure == 2);
  CHECK(bins[2].exact == 1);
  CHECK(bins[2].exposure == 2 * 0.5 + 1);
  REQUIRE(records.unwatched);
  CHECK(records.unwatched.value_or(AgeSpan{}).from == 2.5);
  CHECK(records.unwatched.value_or(AgeSpan{}).to == 3);
}

TEST_CASE("failures in an interval are imputed to its bins with multinomial means and variances") {
  const double units = GENERATE(10.0, 1e9);
  const BinnedData data(records_of({{0.5, 2.5, 0, units}, {3, infinity}}), {0, 1, 2, 3});
  const std::vector<double> rates{0.4, 1, 3};
  const double chance = (std::exp(-0.2) - std::exp(-1.2)) / (1 - std::exp(-2.7));
  constexpr int repeats = 4000;
  Random random(1);
  double mean = 0;
  double variance = 0;
  for (int i = 0; i < repeats; ++i) {
    const double z =
        (data.imputed(rates, random)[1].grouped - units * chance) / std::sqrt(units * chance * (1 - chance));
    mean += z / repeats;
    variance += z * z / repeats;
  }
  CHECK(mean == Approx(0).margin(0.05));
  CHECK(variance == Approx(1).margin(0.07));
}

TEST_CASE("a step hazard has the survival and the quantiles of its closed form") {
  const StepHazardDraws draws{.starts = {2, 2, 3, 5}, .rates = {9, 0.5, 0.1, 2}, .ends = {1, 4}};
  const std::unique_ptr<Lifetime> life = draws.lifetime(1);
  CHECK(life->at(1).survival == 0);
  CHECK(life->at(4).survival == Approx(-0.6));
  CHECK(life->at(4).pdf == Approx(std::log(0.1) - 0.6));
  CHECK(life->at(100).survival == Approx(-0.7 - 2 * 95));
  CHECK(life->quantile(-std::expm1(-0.25)) == Approx(2.5));
  CHECK(life->quantile(-std::expm1(-2.7)) == Approx(6));
  CHECK(shape_name(life->hazard_shape().code()) == "bathtub");
  CHECK(life->hazard_shape().log_turns[0] == Approx(std::log(4)));
}

}  // namespace
}  // namespace hazardscope
