#pragma once

#include "law_free/step_model.hpp"
#include "mcmc/convergence.hpp"
#include "numerics/function_ref.hpp"

/// Posterior draws of a piecewise exponential model: exact sampling, or data augmentation (Tanner and Wong 1987) for
/// interval-censored failures.
namespace hazardscope {

struct StepSample {
  /// Of each class: exact, or averaged over a chain's sweeps.
  std::vector<double> probabilities;
  /// The same given the last sweep's imputed counts alone. Further calls of `StepModel::draw` use those counts.
  std::vector<double> latest_probabilities;
  std::vector<BinnedHazard> draws;
  /// 0 where the draws are independent.
  std::size_t sweeps = 0;
  Mixing mixing{};
  bool converged = true;
  /// Above 1 where the bins scatter about the fitted hazard more than chance allows. See `sample_steps`.
  double dispersion = 1;
};

/// The counts that a model is given. With no failure at all a flat prior on the log rate would be improper, so half a
/// failure is shared among the bins, as under Jeffreys' prior.
std::vector<BinCounts> usable_counts(std::vector<BinCounts> bins);

/// Independent draws if every failure's bin is known, and otherwise a Gibbs sampler that draws in turn those bins and
/// the whole hazard. Where the model cannot follow the data, the likelihood is tempered by the dispersion, as in
/// quasi-likelihood (Wedderburn 1974), so that the least bad class is not reported as certain.
StepSample sample_steps(StepModel& model, const BinnedData& data, std::size_t draws, Random& random);

/// The deviance for each bin about the model's mean rates, if it is significantly large; otherwise 1. `probabilities`
/// are what conditioning the model on these bins gave.
double dispersion_under(const StepModel& model, std::span<const double> probabilities, std::span<const BinCounts> bins,
                        Random& random);

using BinsByCause = std::vector<std::vector<BinCounts>>;
/// Each model's counts, drawn given the rates of all the models.
using Imputation = FunctionRef<BinsByCause(std::span<const BinnedHazard>)>;

/// The Gibbs sampler itself. Each sweep imputes once, and the samples are from the last `sweeps` of them.
std::vector<StepSample> gibbs_draws(std::span<StepModel* const> models, const BinsByCause& start, Imputation impute,
                                    std::size_t draws, Random& random);

/// Which of those sweeps, from 0, a draw was made in.
inline std::size_t sweep_of(std::size_t draw, std::size_t draws, std::size_t sweeps) {
  return ((draw + 1) * sweeps - 1) / draws;
}

// For competing risks, `parts` has each cause's failures and lastly the units still running, all on the same bins.

/// Counts that agree with the data, by the stochastic EM algorithm.
BinsByCause typical_counts(std::span<const BinnedData> parts, Random& random);

/// The same Gibbs sampler over all the causes, whose draws belong together. A failure's age is drawn from the sum of
/// the hazards and its own cause's share of that sum.
std::vector<StepSample> sample_causes(std::span<StepModel* const> models, std::span<const BinnedData> parts,
                                      const BinsByCause& start, std::size_t draws, Random& random);

}  // namespace hazardscope
