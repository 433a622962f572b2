#pragma once

#include <array>

#include "decision/posterior_predictive.hpp"

/// The predictive law of an order statistic (David and Nagaraja 2003), averaged over the draws.
namespace hazardscope {

/// One value for each order of moment, 0 to 4.
using ByOrder = std::array<double, 5>;

/// The time to failure number `rank` among `units` units that share the unknown law.
class OrderStatistic {
 public:
  OrderStatistic(const PosteriorPredictive& predictive, double rank, double units);

  double cdf(double log_time) const;
  double density(double log_time) const;
  /// The chance that it ever comes.
  double ever() const;
  /// The search starts from `near`, if given.
  double log_quantile(double probability, std::optional<double> near = {}) const;

  struct Moments {
    /// Of time over the median, less 1.
    ByOrder about_median;
    /// The lowest order of which one draw gives more than a fifth, or 5.
    int first_unsteady;
  };

  /// By the trapezoid rule with this `step` in v, where log time is `log_median + spread * sinh(v)`.
  Moments moments(double log_median, double spread, double step) const;

  /// Moments of this order and above are infinite.
  double tail_index() const { return predictive_->tail_index() * (units_ - rank_ + 1); }

 private:
  /// The chance that this failure has come, where each unit survives with this probability.
  double reached(double log_survival) const;
  double log_density(PosteriorPredictive::Point point) const;
  /// Adds to each draw's absolute moments the node at `offset` from the median in log time, and gives their sum.
  ByOrder add_node(double log_median, double offset, double width, std::vector<ByOrder>& by_draw) const;

  const PosteriorPredictive* predictive_;
  double rank_, units_, log_ways_;
};

}  // namespace hazardscope
