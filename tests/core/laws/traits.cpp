#include <catch2/catch.hpp>

#include "laws/generic/adapter.hpp"

namespace hazardscope::testing {
namespace {

/// Whether the registry's line for this law would compile.
template <template <class> class Family>
constexpr bool registers = requires {
  law_of<Family>();
};

/// All that a law needs but its traits and its trend.
template <class Real>
struct Partly {
  static constexpr std::array parameters{scale_parameter()};
  static LawInfo about();
  HazardForm<Real> at(double log_time) const;
  Real log_quantile(const Real& log_cumulative) const;
};

// NOLINTBEGIN(bugprone-macro-parentheses)
#define LAW(Name, members, ...)                  \
  template <class Real>                          \
  struct Name : Partly<Real> {                   \
    static constexpr Traits traits{__VA_ARGS__}; \
    members                                      \
  }
// NOLINTEND(bugprone-macro-parentheses)

LAW(Light, Trend trend() const;, .tail = Tail::light);
LAW(Heavy, Trend trend() const; double tail_index() const;, .tail = Tail::heavy);
LAW(MisspeltTailIndex, Trend trend() const; double tail_indx() const;, .tail = Tail::heavy);
LAW(MisspeltAndUnstated, Trend trend() const; double tail_indx() const;, .turns_often = true);
LAW(UnstatedTailIndex, Trend trend() const; double tail_index() const;, .tail = Tail::light);
LAW(MisspeltTrend, Trend trends() const;, .tail = Tail::light);
LAW(Sloped, Trend trend() const; double hazard_slope(double) const;, .tail = Tail::light, .hazard_slope = true);
LAW(MisspeltSlope, Trend trend() const; double hazardSlope(double) const;, .tail = Tail::light, .hazard_slope = true);
LAW(UnstatedCoordinate, Trend trend() const; double scale_coordinate(double) const;, .tail = Tail::light);
LAW(NothingToRelabel, Trend trend() const; static void relabel(double*);, .tail = Tail::light);
#undef LAW

TEST_CASE("a law with a misspelt or unstated member does not compile") {
  STATIC_REQUIRE(registers<Light>);
  STATIC_REQUIRE(registers<Heavy>);
  STATIC_REQUIRE(registers<Sloped>);
  STATIC_REQUIRE_FALSE(registers<Partly>);
  STATIC_REQUIRE_FALSE(registers<MisspeltTailIndex>);
  STATIC_REQUIRE_FALSE(registers<MisspeltAndUnstated>);
  STATIC_REQUIRE_FALSE(registers<UnstatedTailIndex>);
  STATIC_REQUIRE_FALSE(registers<MisspeltTrend>);
  STATIC_REQUIRE_FALSE(registers<MisspeltSlope>);
  STATIC_REQUIRE_FALSE(registers<UnstatedCoordinate>);
  STATIC_REQUIRE_FALSE(registers<NothingToRelabel>);
}

TEST_CASE("a limiting law states where its support starts and ends") {
  const std::array working{0.3, 1.5};
  CHECK(law_named("pareto").with(working.data())->support().log_start == 1.5);
  CHECK(law_named("pareto").with(working.data())->support().log_end == infinity);
  CHECK(law_named("power-function").with(working.data())->support().log_end == 1.5);
  CHECK(law_named("weibull").with(working.data())->support().log_start == -infinity);
}

}  // namespace
}  // namespace hazardscope::testing
