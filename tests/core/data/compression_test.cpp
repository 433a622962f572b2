#include "data/compression.hpp"

#include <catch2/catch.hpp>
#include <set>

#include "numerics/random.hpp"

namespace hazardscope {
namespace {

TEST_CASE("shared ends are few, only widen an interval, and leave a narrow one as it is") {
  Random random(8);
  Observations data;
  for (int i = 0; i < 200; ++i) {
    const double visit = 10 + 40 * random.uniform();
    data.add({i % 10 == 0 ? 0 : visit, visit + (i == 1 ? 1e-6 : 5 + 5 * random.uniform()), 0, 1});
  }
  const Sample sample(data);
  const Sample coarse = with_shared_ends(sample, 24);
  std::set<double> ends;
  for (std::size_t i = 0; i < data.size(); ++i) {
    const Interval& given = sample.groups[0].intervals[i];
    const Interval& found = coarse.groups[0].intervals[i];
    CHECK((found.log_lower <= given.log_lower && found.log_upper >= given.log_upper));
    CHECK(found.log_upper - found.log_lower <= 2 * (given.log_upper - given.log_lower));
    CHECK(std::exp(found.log_width) == Approx(std::exp(found.log_upper) - std::exp(found.log_lower)));
    ends.insert({found.log_lower, found.log_upper});
  }
  CHECK(ends.size() < 50);
}

}  // namespace
}  // namespace hazardscope
