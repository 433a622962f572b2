#pragma once

#include "model/model.hpp"

/// Checks of what a model assumes beyond its law. They need only one set of parameters that fits well, so they serve
/// a maximum of the likelihood and a posterior mode alike.
namespace hazardscope {

/// A period at the end of the data in which units were watched and none failed.
struct Plateau {
  /// The age of the last failure, and the number of units known to have outlived it.
  double from, units;
};

/// Nothing unless so long a period is improbable at the rate of the last failures.
std::optional<Plateau> plateau_of(const Sample& sample);

struct AssumptionTest {
  double statistic;
  int df;
  double p;
};

/// The data rejects how covariates are said to act where the test's p is below this.
inline constexpr double assumption_p = 0.01;

struct ModelReview {
  /// Only for a model with neither a cure fraction nor covariates.
  std::optional<Plateau> plateau{};
  /// For a cure fraction that follow-up is too short to tell: the share of the last survivors that can still fail.
  std::optional<double> still_susceptible{};
  /// Whether covariates act as the model says; missing without covariates, or with too few failures to tell.
  std::optional<AssumptionTest> assumption{};
  /// Whether the data rejects that.
  bool assumption_rejected = false;
  /// Failures tied at the first age, under a hazard that starts at infinity, pull a posterior's threshold onto it.
  bool tied_threshold = false;
};

/// `parameters` is empty where no fit is known.
ModelReview review_model(const Model& model, const Vector& parameters);

}  // namespace hazardscope
