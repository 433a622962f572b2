// Data compression by Gaussian quadrature: each run of neighbouring ages becomes two with the same first four moments.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "data/sample.hpp"

namespace hazardscope {

namespace {

/// Gauss's two-point rule for a run of ages: two with the same count, mean, variance and skewness, so that their sum
/// of any cubic in log time is the run's.
void add_two_point_rule(Ages& rule, const Ages& ages, std::size_t first, std::size_t end) {
  const double origin = ages.log_time[first];
  double count = 0;
  double mean = 0;
  for (std::size_t i = first; i < end; ++i) {
    count += ages.count[i];
    mean += ages.count[i] * (ages.log_time[i] - origin);
  }
  mean /= count;
  double squares = 0;
  double cubes = 0;
  for (std::size_t i = first; i < end; ++i) {
    const double gap = ages.log_time[i] - origin - mean;
    squares += ages.count[i] * gap * gap;
    cubes += ages.count[i] * gap * gap * gap;
  }
  const double variance = squares / count;
  const double lean = cubes / squares / 2;
  // The product of the two distances from the mean is the variance, which gives the shorter without cancellation.
  const double longer = std::abs(lean) + std::sqrt(lean * lean + variance);
  const double below = lean > 0 ? variance / longer : longer;
  const double above = lean > 0 ? longer : variance / longer;
  rule.add(origin + (mean - below), count * above / (below + above));
  rule.add(origin + (mean + above), count * below / (below + above));
}

/// About one age for each `stride`. Runs shorten towards each end, where single rows carry weight.
Ages compressed_ages(const Ages& ages, std::size_t stride) {
  Ages few;
  for (std::size_t i = 0; i < ages.size();) {
    const std::size_t run = std::min(std::min(i, ages.size() - i) / 4, 2 * stride);
    if (run > 2) {
      add_two_point_rule(few, ages, i, i + run);
      i += run;
    } else {
      few.add(ages.log_time[i], ages.count[i]);
      ++i;
    }
  }
  return few;
}

Group compressed_group(const Group& group, std::size_t stride) {
  Group small{compressed_ages(group.failed, stride),
              compressed_ages(group.running, stride),
              compressed_ages(group.entered, stride),
              {},
              group.covariates};
  for (std::size_t i = 0; i < group.intervals.size(); i += stride) {
    const std::size_t end = std::min(i + stride, group.intervals.size());
    Interval compressed = group.intervals[(i + end) / 2];
    compressed.count = 0;
    for (std::size_t k = i; k < end; ++k) compressed.count += group.intervals[k].count;
    small.intervals.push_back(compressed);
  }
  return small;
}

}  // namespace

Sample Sample::compressed(std::size_t rows) const {
  Sample small{Observations{}};
  std::tie(small.units, small.failures, small.centre, small.log_first, small.log_last) =
      std::tie(units, failures, centre, log_first, log_last);
  small.covariate_mean = covariate_mean;
  small.covariate_spread = covariate_spread;
  small.groups.clear();
  const std::size_t skip = groups.size() / rows + 1;
  const std::size_t stride = size() / skip / rows + 1;
  for (std::size_t i = 0; i < groups.size(); i += skip) small.groups.push_back(compressed_group(groups[i], stride));
  return small;
}

}  // namespace hazardscope
