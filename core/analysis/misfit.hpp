#pragma once

#include "model/model.hpp"

/// A graphical check of fit, made numerical: over how much of the time axis a model's survival curve runs outside the
/// pointwise band of the Kaplan-Meier or Turnbull estimate. Unlike the bootstrap tests it needs no maximum, and it sees
/// the prior.
namespace hazardscope {

struct MisfitRequest {
  Observations data;
  double level;
  std::vector<double> times, survival;
  /// The model, if there is one, so that a miss can be laid on the law or on the prior. Its data is left out.
  std::optional<ModelRequest> model;
};

enum class MisfitCause { law, prior };

struct Misfit {
  /// Of the time axis.
  double share;
  /// The prior, if the same law's maximum-likelihood curve keeps to the band.
  MisfitCause cause;
};

/// Nothing if the curve keeps to the band, or if the data's own curve is not of the same units as the model's, as with
/// covariates or late entry.
std::optional<Misfit> survival_misfit(const MisfitRequest& request);

}  // namespace hazardscope
