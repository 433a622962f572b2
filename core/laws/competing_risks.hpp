#pragma once

#include "laws/law.hpp"

/// Independent competing risks, or a series system: a unit fails at the first of several causes, so its hazard is the
/// sum of theirs (Meeker and Escobar 1998, chapter 15).
namespace hazardscope {

class CompetingRisks final : public Lifetime {
 public:
  using Causes = std::vector<std::shared_ptr<const Lifetime>>;

  explicit CompetingRisks(Causes causes) : causes_(std::move(causes)) {}

  const Causes& causes() const { return causes_; }

  double log_pdf(double log_time) const override;
  TailProbabilities<double> tails(double log_time) const override;
  double hazard_slope(double log_time) const override;
  double log_quantile(double log_cumulative) const override;
  HazardShape hazard_shape() const override;
  double tail_index() const override;
  std::vector<double> breakpoints() const override;
  Support support() const override;
  double mass_at_infinity() const override;

 private:
  Causes causes_;
};

}  // namespace hazardscope
