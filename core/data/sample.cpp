#include "data/sample.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "numerics/dual.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

void append(Ages& ages, double log_time, double count) {
  ages.log_time.push_back(log_time);
  ages.count.push_back(count);
}

void add_row(Group& group, const Row& row) {
  const double log_lower = std::log(row.lower);
  if (row.lower == row.upper) {
    append(group.failed, log_lower, row.count);
  } else if (row.upper < infinity) {
    group.intervals.push_back({log_lower, std::log(row.upper), std::log(row.upper - row.lower), row.count});
  } else if (row.lower > 0) {
    append(group.running, log_lower, row.count);
  }
  if (row.entry > 0) append(group.entered, std::log(row.entry), row.count);
}

void merge(Ages& ages) {
  if (ages.size() < 2) return;
  const std::vector<std::uint32_t> order = ascending_order(ages.log_time);
  // Gathered apart from merging, so that the cache misses overlap.
  for (std::vector<double>* column : {&ages.log_time, &ages.count}) {
    if (std::equal(column->begin() + 1, column->end(), column->begin())) continue;
    std::vector<double> ordered(order.size());
    for (std::size_t i = 0; i < order.size(); ++i) ordered[i] = (*column)[order[i]];
    column->swap(ordered);
  }
  std::size_t last = 0;
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (ages.log_time[i] == ages.log_time[last]) {
      ages.count[last] += ages.count[i];
    } else {
      ages.log_time[++last] = ages.log_time[i];
      ages.count[last] = ages.count[i];
    }
  }
  ages.log_time.resize(last + 1);
  ages.count.resize(last + 1);
}

void merge(std::vector<Interval>& intervals) {
  const auto ends = [](const Interval& x) { return std::tie(x.log_lower, x.log_upper); };
  std::sort(intervals.begin(), intervals.end(),
            [&](const Interval& a, const Interval& b) { return ends(a) < ends(b); });
  std::size_t kept = 0;
  for (const Interval& interval : intervals) {
    if (kept > 0 && ends(intervals[kept - 1]) == ends(interval)) {
      intervals[kept - 1].count += interval.count;
    } else {
      intervals[kept++] = interval;
    }
  }
  intervals.resize(kept);
}

std::vector<Group> grouped(const Observations& data) {
  std::map<std::vector<double>, Group> by_covariates;
  Group* only = data.covariates.empty() ? &by_covariates[{}] : nullptr;
  for (std::size_t i = 0; i < data.size(); ++i) {
    const Row row = data.row(i);
    if (row.count > 0) add_row(only != nullptr ? *only : by_covariates[data.covariates_of(i)], row);
  }
  std::vector<Group> groups;
  for (auto& [covariates, group] : by_covariates) {
    for (Ages* ages : {&group.failed, &group.running, &group.entered}) merge(*ages);
    merge(group.intervals);
    group.covariates = covariates;
    groups.push_back(std::move(group));
  }
  return groups;
}

/// Calls visit(log time, count) for each row. A row's time is its lower end, or its upper end where that is 0.
template <class Visit>
void for_each_time(const Group& group, Visit visit) {
  for (const Ages* ages : {&group.failed, &group.running}) {
    for (std::size_t i = 0; i < ages->size(); ++i) visit(ages->log_time[i], ages->count[i]);
  }
  for (const Interval& x : group.intervals) visit(x.log_lower > -infinity ? x.log_lower : x.log_upper, x.count);
}

double units_of(const Group& group) {
  double units = 0;
  for_each_time(group, [&](double /*log_time*/, double count) { units += count; });
  return units;
}

void describe_covariate(Sample& sample, std::size_t j) {
  double total = 0;
  double mean = 0;
  double squares = 0;
  std::set<double> values;
  for (const Group& group : sample.groups) {
    const double units = units_of(group);
    if (units == 0) continue;
    const double x = group.covariates[j];
    const double gap = x - mean;
    total += units;
    mean += gap * units / total;
    squares += units * gap * (x - mean);
    if (values.size() < 3) values.insert(x);
  }
  const double spread = values.size() == 2 ? *values.rbegin() - *values.begin() : std::sqrt(squares / total);
  sample.covariate_mean.push_back(mean);
  sample.covariate_spread.push_back(spread > 0 ? spread : 1);
}

/// Runs of neighbours become one row at their mean. Runs shorten towards each end, where single rows carry weight.
Ages binned(const Ages& ages, std::size_t stride) {
  Ages bins;
  for (std::size_t i = 0; i < ages.size();) {
    const std::size_t end = i + std::clamp<std::size_t>(std::min(i, ages.size() - i) / 3, 1, stride);
    double count = 0;
    double sum = 0;
    const double first = ages.log_time[i];
    for (; i < end; ++i) {
      count += ages.count[i];
      sum += ages.count[i] * (ages.log_time[i] - first);
    }
    append(bins, first + sum / count, count);
  }
  return bins;
}

Group condensed_group(const Group& group, std::size_t stride) {
  Group small{
      binned(group.failed, stride), binned(group.running, stride), binned(group.entered, stride), {}, group.covariates};
  for (std::size_t i = 0; i < group.intervals.size(); i += stride) {
    const std::size_t end = std::min(i + stride, group.intervals.size());
    Interval stand_in = group.intervals[(i + end) / 2];
    stand_in.count = 0;
    for (std::size_t k = i; k < end; ++k) stand_in.count += group.intervals[k].count;
    small.intervals.push_back(stand_in);
  }
  return small;
}

}  // namespace

Group group_of(const Row& row, std::vector<double> covariates) {
  Group group;
  add_row(group, row);
  group.covariates = std::move(covariates);
  return group;
}

Sample::Sample(const Observations& data) : groups(grouped(data)) {
  double first = infinity;
  double last = -infinity;
  double timed = 0;
  for (std::size_t i = 0; i < data.size(); ++i) units += data.row(i).count;
  for (const Group& group : groups) {
    for_each_time(group, [&](double log_time, double count) {
      timed += count;
      centre += count * log_time;
      first = std::min(first, log_time);
      last = std::max(last, log_time);
    });
    for (const double count : group.failed.count) failures += count;
    for (const Interval& interval : group.intervals) {
      failures += interval.count;
      last = std::max(last, interval.log_upper);
    }
  }
  if (timed > 0) {
    centre /= timed;
    log_first = first;
    log_last = last;
  }
  for (std::size_t j = 0; j < data.covariates.size(); ++j) describe_covariate(*this, j);
}

std::size_t Sample::size() const {
  std::size_t rows = 0;
  for (const Group& group : groups) rows += group.size();
  return rows;
}

Sample Sample::condensed(std::size_t rows) const {
  Sample small{Observations{}};
  std::tie(small.units, small.failures, small.centre, small.log_first, small.log_last) =
      std::tie(units, failures, centre, log_first, log_last);
  small.covariate_mean = covariate_mean;
  small.covariate_spread = covariate_spread;
  small.groups.clear();
  const std::size_t skip = groups.size() / rows + 1;
  const std::size_t stride = size() / skip / rows + 1;
  for (std::size_t i = 0; i < groups.size(); i += skip) small.groups.push_back(condensed_group(groups[i], stride));
  return small;
}

}  // namespace hazardscope
