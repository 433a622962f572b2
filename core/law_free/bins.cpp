#include "law_free/bins.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numerics/elementary.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

/// The scale is straight between quantiles of the failures. More of them would make it follow noise.
constexpr double failures_per_knot = 12;
constexpr double most_knots = 24;
/// How far the quantiles crowd towards the first and last failures, where a short early phase would otherwise share a
/// bin with what follows: 0 is even spacing, 1 is Chebyshev's.
constexpr double end_crowding = 0.5;
/// Failures that are few and far apart, over many decades, each get a knot.
constexpr double widest_knot_ratio = 8;
/// A long wait for the first failure counts as no more than this share of the time after it.
constexpr double most_lead_in = 0.25;

double interpolated(const std::vector<double>& from, const std::vector<double>& to, double x) {
  const std::size_t k = bin_holding(from, x);
  return std::lerp(to[k], to[k + 1], std::clamp((x - from[k]) / (from[k + 1] - from[k]), 0.0, 1.0));
}

}  // namespace

AgeScale::AgeScale(const Records& records) : knot_ages_{records.watched.from}, knot_positions_{0} {
  const auto [first, last] = records.watched;
  const FailureAges& failed = records.failed_by;
  const double spacing = 1 / std::clamp(records.failures / failures_per_knot, 2.0, most_knots);
  const double onset = std::min(records.first_failure(), last);
  const double origin = std::max(first, onset - most_lead_in * (last - onset));
  double passed = 0;
  double knot_share = 0;
  for (std::size_t i = 0; i < failed.age.size() && failed.age[i] < last; ++i) {
    passed += failed.count[i];
    const double age = failed.age[i];
    const double plain = passed / (records.failures + 1);
    const double share = std::lerp(plain, std::acos(1 - 2 * plain) / std::numbers::pi, end_crowding);
    if (i > 0 && share < knot_share + spacing && age < widest_knot_ratio * knot_ages_.back()) continue;
    knot_share = share;
    knot_ages_.push_back(age);
    knot_positions_.push_back((share + (age - origin) / (last - origin)) / 2);
  }
  knot_ages_.push_back(last);
  knot_positions_.push_back(1);
  // A failure that ends the watch would always fall at the very end of a narrow last bin, and pass for a late rise.
  const bool ends_with_failure = failed.age.size() > 1 && failed.age.back() == last;
  last_edge_ = ends_with_failure ? failed.age[failed.age.size() - 2] : last;

  for (const Row& row : records.rows) {
    if (row.lower == row.upper || row.upper == infinity) continue;
    lowers_.push_back(row.lower);
    uppers_.push_back(row.upper);
  }
  if (lowers_.empty()) return;
  lowers_ = sorted(lowers_);
  uppers_ = sorted(uppers_);
  failed_by_ = failed.age;
}

double AgeScale::age_at(double position) const { return interpolated(knot_positions_, knot_ages_, position); }

double AgeScale::position_of(double age) const { return interpolated(knot_ages_, knot_positions_, age); }

double AgeScale::snapped(double age) const {
  if (age >= last_edge_) return last_edge_;
  const auto begun = std::lower_bound(lowers_.begin(), lowers_.end(), age) - lowers_.begin();
  const auto ended = std::upper_bound(uppers_.begin(), uppers_.end(), age) - uppers_.begin();
  if (begun == ended) return age;
  double nearest = infinity;
  for (const std::vector<double>* ends : {&lowers_, &failed_by_}) {
    const auto after = std::lower_bound(ends->begin(), ends->end(), age);
    if (after != ends->end() && *after - age < std::abs(nearest - age)) nearest = *after;
    if (after != ends->begin() && age - *(after - 1) < std::abs(nearest - age)) nearest = *(after - 1);
  }
  return nearest;
}

std::vector<double> AgeScale::edges(int bins) const {
  std::vector<double> found{knot_ages_.front()};
  for (int j = 1; j < bins; ++j) {
    const double edge = snapped(age_at(static_cast<double>(j) / bins));
    if (edge > found.back() && edge < knot_ages_.back()) found.push_back(edge);
  }
  found.push_back(knot_ages_.back());
  // In one bin only a constant hazard would be possible, and so certain. An empty second one leaves the prior as it is.
  if (found.size() == 2) found.push_back(std::nextafter(found.back(), infinity));
  return found;
}

}  // namespace hazardscope
