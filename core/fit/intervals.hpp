#pragma once

#include "fit/profile.hpp"
#include "fit/refits.hpp"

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

/// Any quantity's estimate and interval, by any method. Only an interior maximum gives intervals.
/// The maximum and the request must outlive it.
class Intervals {
 public:
  Intervals(const Model& model, const Maximum& maximum, const IntervalRequest& request);

  Inference of(const Quantity& quantity) const;
  /// Null unless the maximum is interior.
  const Neighbourhood* neighbourhood() const { return around_ ? &*around_ : nullptr; }

 private:
  const Maximum& maximum_;
  const IntervalRequest& request_;
  std::optional<Neighbourhood> around_;
};

}  // namespace hazardscope
