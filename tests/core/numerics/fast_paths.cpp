#include <algorithm>
#include <catch2/catch.hpp>

#include "numerics/chebyshev_series.hpp"
#include "numerics/elementary.hpp"
#include "numerics/lanes.hpp"
#include "numerics/random.hpp"
#include "numerics/selection.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

TEST_CASE("exp, log and their kin from tables are within three units in the last place of the C library's") {
  Random random(3);
  double worst = 0;
  const auto note = [&](double found, long double exact) {
    worst = std::max(worst, static_cast<double>(std::abs(found / exact - 1)));
  };
  for (int i = 0; i < 200'000; ++i) {
    const double x = (2 * random.uniform() - 1) * std::pow(700, 1 - 3 * random.uniform() * (i % 2));
    const double y = std::exp(x);
    note(lanes::exponential(lanes::both(x)).value()[i % 2], std::exp(1.0L * x));
    note(lanes::logarithm(lanes::both(y))[i % 2], std::log(1.0L * y));
    note(expm1(x), std::expm1(1.0L * x));
    if (x > -1) note(log1p(x), std::log1p(1.0L * x));
    if (x > -1) note(lanes::log_one_plus(lanes::both(x))[0], std::log1p(1.0L * x));
  }
  CHECK(worst < 3 * 0x1p-52);
}

TEST_CASE("expm1 and log1p keep the C library's limits") {
  CHECK(expm1(-infinity) == -1);
  CHECK(expm1(1000) == infinity);
  CHECK(expm1(1e-320) == 1e-320);
  CHECK(log1p(-1) == -infinity);
  CHECK(log1p(infinity) == infinity);
  CHECK(log1p(-1e-320) == -1e-320);
  CHECK(std::isnan(expm1(NAN)));
  CHECK(std::isnan(log1p(-2)));
}

TEST_CASE("the exponentials of a list are the C library's, beside values that overflow or underflow") {
  const std::vector<double> given{0.3, -2, 710, 1, -740, 699, -infinity, -1e-9, 5};
  std::vector<double> found = given;
  exp_each(found);
  for (std::size_t i = 0; i < given.size(); ++i) CHECK(found[i] == Approx(std::exp(given[i])).epsilon(1e-15));
}

TEST_CASE("quantiles by selection are those of a full sort, with ties and infinities") {
  Random random(4);
  const std::array probabilities{0.0, 0.025, 0.5, 0.501, 0.975, 1.0};
  for (const std::size_t size : {1U, 2U, 7U, 100U, 3001U}) {
    for (int kind = 0; kind < 6; ++kind) {
      std::vector<double> values(size);
      for (std::size_t i = 0; i < size; ++i) {
        const double z = random.normal();
        values[i] = std::array{z, std::round(z), 0.0, z < 0 ? -infinity : z, z > -1 ? infinity : z, 1.0 * i}[kind];
      }
      const std::vector<double> ascending = sorted(values);
      const std::vector<double> found = quantiles_of(values, probabilities);
      CAPTURE(size, kind);
      for (std::size_t k = 0; k < found.size(); ++k) CHECK(found[k] == quantile_of_sorted(ascending, probabilities[k]));
    }
  }
}

TEST_CASE("the largest values are those of a full sort, also where an even sample of them misleads") {
  Random random(5);
  for (const std::size_t count : {1U, 20U, 191U, 4000U}) {
    for (int kind = 0; kind < 4; ++kind) {
      std::vector<double> values(4000);
      for (std::size_t i = 0; i < values.size(); ++i) {
        const double z = random.normal();
        values[i] = std::array{z, std::round(z), 0.0, i % 11 == 0 ? z + 10 : z}[kind];
      }
      const std::vector<std::uint32_t> order = ascending_order(values);
      CAPTURE(count, kind);
      CHECK(largest_of(values, count) == std::vector(order.end() - static_cast<std::ptrdiff_t>(count), order.end()));
    }
  }
}

TEST_CASE("a Chebyshev series is within its tolerance in every lane, or covers nothing") {
  Batch rates;
  for (std::size_t i = 0; i < Batch::size; ++i) rates[i] = -2 + 0.15 * static_cast<double>(i);
  const auto series_of = [](auto function) { return ChebyshevSeries(function, -1, 2, 17, 33, 1e-7); };
  const auto smooth = [&](double x) { return exp(rates * x); };
  const ChebyshevSeries series = series_of(smooth);
  for (const double x : {-1.0, -0.99, 0.123, 1.7, 2.0}) {
    REQUIRE(series.covers(x));
    CHECK((series(x) - smooth(x)).magnitude() < 1e-9);
  }
  CHECK_FALSE(series.covers(2.01));
  for (const double flaw : {1.0, infinity, std::nan("")}) {
    const auto flawed = [&](double x) {
      Batch values = smooth(x);
      values[7] += x > 0.3 ? flaw * (x - 0.3) : 0;
      return values;
    };
    CHECK_FALSE(series_of(flawed).covers(0));
  }
}

}  // namespace
}  // namespace hazardscope
