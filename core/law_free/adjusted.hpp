#pragma once

#include "law_free/cox.hpp"
#include "law_free/step_sampler.hpp"

/// A step hazard times multipliers, such as those of Cox's model. Given the multipliers, a bin's rate among all its
/// units is the hazard times their mean, so a step model needs only its exposures rescaled.
namespace hazardscope {

/// Draws the multipliers given the hazard in each bin, and gives their mean over each bin's time at risk.
using MultiplierDraw = FunctionRef<std::vector<double>(std::span<const double>)>;

/// The Gibbs sampler over the hazard and the multipliers, whose means start at `means`. The likelihood is tempered by
/// `least_dispersion`, and further if the bins scatter still more (see `sample_steps`).
StepSample sample_scaled(StepModel& model, const BinnedData& data, std::vector<double> means, MultiplierDraw next,
                         double least_dispersion, std::size_t draws, Random& random);

/// Bin by bin. A bin in which either is 0 takes the ratio of the one before.
std::vector<double> ratios_of(std::vector<double> weighted, std::span<const double> exposures);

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
