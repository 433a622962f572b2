#pragma once

#include <array>

#include "decision/belief.hpp"

namespace hazardscope {

/// The draws of a belief, each weighted by its chance that a unit reaches `age`, and the further life of such units.
class Future {
 public:
  Future(const Belief& belief, double age, std::size_t most_draws);

  std::size_t size() const { return laws_.size(); }
  double weight(std::size_t draw) const { return draws_[draw].weight; }
  double effective_draws() const;
  double tail_index() const;

  struct Point {
    double log_survival, log_pdf;
  };

  /// A further time, as its log and as the log of the age then reached.
  struct Ahead {
    double log_time, log_age;
  };

  Ahead ahead(double log_time) const { return {log_time, age_ > 0 ? log_sum_exp(log_age_, log_time) : log_time}; }
  Point at(std::size_t draw, Ahead then) const;

  /// Roughly the log of the further time over which the cumulative hazard grows by this much.
  double rough_log_time(double cumulative_hazard) const;

  /// The mean and standard deviation of a failure that has many others before and after it.
  std::pair<double, double> central_rank_moments(double rank, double units) const;

 private:
  double log_time_of(std::size_t draw, double cumulative_hazard) const;

  struct Draw {
    double weight, log_survival;
  };

  std::span<const LifeTable> laws_;
  std::vector<Draw> draws_;
  double age_, log_age_;
};

/// The time to failure number `rank` among `units` units that share the unknown law.
class RankedFailure {
 public:
  RankedFailure(const Future& future, double rank, double units);

  double cdf(double log_time) const;
  double density(double log_time) const;
  /// The search starts from `near`, if given.
  double log_quantile(double probability, std::optional<double> near = {}) const;

  struct Moments {
    /// Orders 0 to 4 of time over the median, less 1.
    std::array<double, 5> about_median;
    /// The lowest order of which one draw gives more than a fifth, or 5.
    int first_unsteady;
  };

  /// By the trapezoid rule with this `step` in v, where log time is `log_median + spread * sinh(v)`.
  Moments moments(double log_median, double spread, double step) const;

  /// Moments of this order and above are infinite.
  double tail_index() const { return future_->tail_index() * (units_ - rank_ + 1); }

 private:
  double log_density(Future::Point point) const;

  const Future* future_;
  double rank_, units_, log_ways_;
};

}  // namespace hazardscope
