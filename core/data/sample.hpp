// The data as likelihoods use it: distinct rows with counts, on the log scale, grouped by covariates.
#pragma once

#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "data/observations.hpp"

namespace hazardscope {

/// Distinct ages as logs, ascending, each with its number of units.
struct Ages {
  std::vector<double> log_time, count;

  std::size_t size() const { return count.size(); }
  double units() const { return std::accumulate(count.begin(), count.end(), 0.0); }
  void add(double log_age, double units) {
    log_time.push_back(log_age);
    count.push_back(units);
  }
};

struct Interval {
  double log_lower;  ///< minus infinity for a left-censored row
  double log_upper;
  double log_width;
  double count;

  bool is_left_censored() const { return log_lower == -HUGE_VAL; }
};

/// A left-censored row: so many units had failed by this age.
inline Interval failed_by(double log_age, double count) { return {-HUGE_VAL, log_age, log_age, count}; }

/// The log of each end but age 0, as often as it occurs.
std::vector<double> log_ends_of(std::span<const Interval> intervals);

/// The rows that share their covariates, sorted by the kind of term that they add to the likelihood.
struct Group {
  Ages failed, running, entered;
  /// In order of their lower ends and then their upper, so left-censored rows come first.
  std::vector<Interval> intervals;
  std::vector<double> covariates;
  /// In compressed data: the log survival at the intervals' ends may be interpolated from this many ages.
  std::size_t interpolation_points = 0;

  std::size_t size() const { return failed.size() + running.size() + entered.size() + intervals.size(); }
  /// The intervals that start after age 0.
  std::span<const Interval> later_intervals() const;
};

/// One row as a group, for its own term of the likelihood.
Group group_of(const Row& row, std::vector<double> covariates = {});

/// Observations made ready for likelihoods: equal rows merged, logs taken once, and the order of rows forgotten.
struct Sample {
  std::vector<Group> groups;
  double units = 0;
  /// Units known to have failed, at an exact time or within an interval.
  double failures = 0;
  /// The count-weighted mean of the rows' log times: where default priors and searches are centred.
  double centre = 0;
  /// The least and greatest log of a positive, finite time.
  double log_first = 0, log_last = 0;
  std::vector<double> covariate_mean;
  /// The standard deviation; for a covariate with two values, their distance.
  std::vector<double> covariate_spread;

  explicit Sample(const Observations& data);

  std::size_t size() const;

  /// Compressed data of about `rows` rows, with the same extremes. Its likelihood converges quickly to this one's as
  /// `rows` grows, wherever the law is smooth. It is larger if there are many groups or intervals.
  Sample compressed(std::size_t rows) const;
};

}  // namespace hazardscope
