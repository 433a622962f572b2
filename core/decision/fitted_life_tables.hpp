#pragma once

#include "decision/life_tables.hpp"
#include "fit/intervals.hpp"

namespace hazardscope {

/// The one law of a maximum-likelihood fit. Answers get the fit's own kind of interval, and curves Wald's bands;
/// neither does unless the maximum is interior. The model and the maximum must outlive it.
class FittedLifeTables : public LifeTables {
 public:
  FittedLifeTables(std::vector<std::unique_ptr<Lifetime>> fitted, const Model& model, const Maximum& maximum,
                   IntervalRequest request, std::vector<double> at);

  Answer answer(Measure measure, const SummaryOptions& options) const override;
  AnswerCurve curve(std::vector<double> times, Measures measures, const SummaryOptions& options) const override;

 private:
  const Model& model_;
  /// `intervals_` reads its method and level from here, which each answer sets.
  mutable IntervalRequest request_;
  Intervals intervals_;
  std::vector<double> at_;
  IntervalMethod method_;
  /// For laws that are asked one thing and dropped, as thousands are along a profile.
  std::vector<double> sparse_grid_;
};

}  // namespace hazardscope
