#pragma once

#include "law_free/change_points.hpp"
#include "law_free/effects.hpp"
#include "law_free/flexible.hpp"
#include "law_free/step_sampler.hpp"
#include "laws/step_hazard.hpp"
#include "posterior/bands.hpp"
#include "posterior/shape_draws.hpp"

/// Nonparametric Bayesian posteriors of the hazard, as piecewise exponential models: an order-restricted one
/// (flexible.hpp) and a multiple change-point one (piecewise.hpp). This is their entry point.
namespace hazardscope {

enum class LawFreeModel { flexible, piecewise };

struct LawFreeRequest {
  LawFreeModel model;
  Observations data;
  double level = 0.95;
  /// Where the curves are wanted; by default, over the ages watched.
  std::optional<std::vector<double>> times;
  std::size_t draws = 1000;
  std::uint64_t seed = 1;
  /// For the flexible model on data with covariates: the values at which the result is wanted, then those of any
  /// further curves. A missing value stands for the mean.
  std::vector<OptionalValues> covariate_patterns{};
};

/// What the user should know of how the data was read and fitted.
struct LawFreeFindings {
  double failures;
  /// See `Records`.
  double few_failures_before;
  /// Whether tied failures were plainly grouped, and the period if the groups are even.
  bool is_grouped;
  std::optional<double> period;
  /// The longest stretch of ages at which no unit was under watch: its two ends, or empty.
  std::vector<double> unwatched;
  /// How many bins the records tell apart.
  std::size_t bins;
  /// See `StepSample`.
  double dispersion;
  std::size_t sweeps;
  bool converged;
};

struct LawFreePosterior {
  ShapeSummary summary;
  ShapeDraws shape_draws;
  StepHazardDraws hazard_draws;
  /// Those of the bins, at which alone a draw can step.
  std::vector<double> edges;
  std::vector<double> times;
  CredibleBands bands;
  /// For the piecewise model only.
  std::vector<double> change_probabilities;
  std::vector<ChangePoint> change_points;
  LawFreeFindings findings;
  /// Where the data has covariates. If any is unbounded, there is nothing else in the result.
  std::optional<CoxEffects> effects{};
  std::vector<CredibleBands> overlay{};
};

/// The flexible model on a request's data, for whoever draws the hazard together with multipliers of it.
struct FlexibleFit {
  /// `asked` must outlive the fit.
  explicit FlexibleFit(const LawFreeRequest& asked);

  const LawFreeRequest& request;
  Records records;
  AgeScale scale;
  std::vector<double> unrefined;
  BinnedData data;
  FlexibleModel model;
  Random random;

  /// `sample` is the last that was drawn from `model`.
  LawFreePosterior posterior(const StepSample& sample);
};

/// The posterior of the hazard under no law. docs/law-free.md describes the two models.
LawFreePosterior law_free_posterior(const LawFreeRequest& request);

struct LawFreeCausesRequest {
  LawFreeRequest all;
  /// The rows of `all`: each cause's failures, and lastly the units still running.
  std::vector<Observations> parts;
};

/// The joint posterior of the causes' hazards, for failures that were found at inspections.
std::vector<LawFreePosterior> law_free_causes(const LawFreeCausesRequest& causes);

}  // namespace hazardscope
