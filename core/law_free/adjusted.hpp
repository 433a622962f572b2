#pragma once

#include "law_free/cox.hpp"
#include "law_free/step_sampler.hpp"

/// A step hazard times the multipliers of Cox's model. Given the coefficients, a bin's rate among all its units is the
/// hazard at the covariates' centre times their mean multiplier, so a step model needs only its exposures rescaled.
namespace hazardscope {

struct AdjustedSample {
  /// Of the hazard at the covariates' centre.
  StepSample steps;
  /// One draw's after another, for one unit of each column.
  std::vector<double> coefficients;
};

/// The coefficients have the normal posterior of the partial likelihood, and the hazard is drawn given them.
AdjustedSample sample_adjusted(StepModel& model, const BinnedData& data, CoxFit fit, std::size_t draws, Random& random);

/// For each bin, the mean of the spells' multipliers over its time at risk. Only spells with a weight in `among` count.
std::vector<double> mean_multipliers(const Spells& spells, const Vector& coefficients, std::span<const double> among);

}  // namespace hazardscope
