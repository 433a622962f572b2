#pragma once

#include "law_free/step_model.hpp"

namespace hazardscope {

/// A piecewise-constant hazard with an unknown number of changes, each at the edge of a bin. The rates have a conjugate
/// prior, so Fearnhead's (2006) recursion sums over every placing of the changes. The class of a draw is their number.
class PiecewiseModel : public StepModel {
 public:
  static constexpr std::size_t most_changes = 6;
  /// Each further change is this much less probable beforehand.
  static constexpr double change_odds = 0.6;
  /// Each rate's prior is a mixture of exponential laws. The first has the overall rate as its mean; each next one has
  /// a greater mean and a smaller weight, by these factors, so that a short phase of very high rate is not held down.
  static constexpr double mean_step = 20, weight_step = 0.6;

  /// The changes' `positions` (see `places_of`) are a priori the even order statistics of uniform ones, which
  /// keeps them apart (Green 1995). Only the first change can come before `first_failure`. `typical` sets the rates'
  /// prior.
  PiecewiseModel(std::vector<double> edges, const std::vector<double>& positions, double first_failure,
                 std::span<const BinCounts> typical);

  std::vector<double> condition_on(std::span<const BinCounts> bins) override;
  void draw(std::size_t of_class, Random& random, BinnedHazard& hazard) const override;

 private:
  struct Component {
    double log_weight, exposure;
  };

  /// Where the segment of the bins from `first` up to `end` stands in a triangular table.
  static std::size_t slot(std::size_t first, std::size_t end) { return end * (end - 1) / 2 + first; }
  /// The log of the evidence, and in `weights` the posterior of the components, up to a factor.
  double segment_evidence(PoissonCounts segment, std::vector<double>& weights) const;
  /// For each number of changes, the log of the sum over their places of the product of the segments' weights.
  std::vector<double> sum_over_places(const std::vector<double>& log_weights);
  HazardShape shape_of(const std::vector<double>& rates, Random& random) const;

  std::vector<double> edges_;
  double first_failure_;
  std::vector<Component> components_;
  /// For each segment, the log of its prior weight; for each number of changes, that of the sum over their places.
  std::vector<double> log_segment_weights_, log_prior_totals_;
  std::vector<PoissonCounts> segments_;
  /// For k changes and the end of a segment, the weight of each edge as the place of the last change.
  std::vector<std::vector<double>> last_change_;
};

}  // namespace hazardscope
