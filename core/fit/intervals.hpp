#pragma once

#include "fit/profile.hpp"
#include "fit/refits.hpp"

/// Confidence intervals: Wald's, the profile likelihood, the percentile and BCa bootstrap (Efron 1987), the jackknife.
namespace hazardscope {

enum class IntervalMethod { wald, profile, bootstrap, jackknife };

struct IntervalRequest {
  IntervalMethod method = IntervalMethod::wald;
  double level = 0.95;
  std::vector<Refit> bootstrap{};
  /// For the jackknife; with the bootstrap, it makes the interval BCa rather than percentile.
  std::vector<Refit> leave_one_out{};
};

struct Inference : Estimate {
  std::optional<ProfileCurve> profile{};
};

/// Any quantity's estimate and interval, by any method. Only a regular maximum gives intervals; but with no
/// failure and only a scale to estimate, there is a one-sided bound (Weibayes: Nelson 1985; Abernethy 2006).
/// The maximum and the request must outlive it.
class Intervals {
 public:
  Intervals(const Model& model, const Maximum& maximum, const IntervalRequest& request);

  Inference of(const Quantity& quantity) const;
  bool is_one_sided() const { return shortest_life_.has_value(); }
  /// Null unless the maximum is regular.
  const StandardisedLikelihood* standardised() const { return around_ ? &*around_ : nullptr; }

 private:
  /// The shortest life under which no failure is as probable as 1 - level, and a longer one.
  struct LifeBound {
    Solution at, longer;
  };

  static std::optional<LifeBound> life_bound(const Model& model, double level);
  Inference two_sided(const StandardisedLikelihood& around, const Quantity& quantity) const;

  const Maximum& maximum_;
  const IntervalRequest& request_;
  std::optional<StandardisedLikelihood> around_;
  std::optional<LifeBound> shortest_life_;
};

}  // namespace hazardscope
