#pragma once

#include "decision/delta_method_tables.hpp"

/// Intervals for any function of one fitted lifetime: Wald, profile, bootstrap or jackknife.
namespace hazardscope {

/// The one law of a maximum-likelihood fit. Answers get the fit's own kind of interval, and curves Wald's bands;
/// neither does unless the maximum is interior. The model and the maximum must outlive it.
class FittedLifeTables : public DeltaMethodTables {
 public:
  FittedLifeTables(const Model& model, const Maximum& maximum, IntervalRequest request, std::vector<double> at);

  Answer answer(Functional functional, const SummaryOptions& options) const override;

 private:
  std::optional<Index> directions() const override;
  std::unique_ptr<Lifetime> perturbed(Index direction, double step) const override;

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
