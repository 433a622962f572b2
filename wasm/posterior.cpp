#include "analysis/misfit.hpp"
#include "bayes/criteria.hpp"
#include "bayes/diagnosis.hpp"
#include "bayes/parameter_summary.hpp"
#include "bayes/run.hpp"
#include "bayes/sensitivity.hpp"
#include "modes/joint_runs.hpp"
#include "posterior/average.hpp"
#include "posterior/bands.hpp"
#include "posterior_fields.hpp"

namespace hazardscope::wasm {

template <>
struct Names<PriorFamily> {
  static constexpr std::array names{"gamma",   "inverse-gamma", "normal", "lognormal",
                                    "uniform", "loguniform",    "beta",   "reciprocal"};
};

template <>
struct Names<MisfitCause> {
  static constexpr std::array names{"law", "prior"};
};

template <>
struct Names<Method> {
  static constexpr std::array names{"independence", "nuts", "gibbs", "metropolis"};
};

FIELDS(PriorRequest, family, a, b);
FIELDS(TargetRequest, model, priors, centre);
OPTIONS(SamplerSettings, method, warmup, draws, thin, independence_steps, random_walk_ratio);
OPTIONS(SamplingOptions, sampler, chains, warmup, draws, thin);
FIELDS(Attempt, options, number, settings, rows, rows_sampled, improper, chains, parameters, shapes);
FIELDS(RunDiagnostics, converged, method, rhat, ess, divergences, acceptance);
FIELDS(Review, diagnostics, retry);
FIELDS(ImproperDirections, improper, vague);
FIELDS(PlanRequest, target, options, seed, attempt, visited, covariate_patterns, for_criteria);
FIELDS(Plan, model_review, proposal, laplace, settings, streams, points, separated_modes, runaways, origin,
       has_baseline, covariate_patterns, times, rows, failures, log_first, log_last, log_first_failure);
OPTIONS(Chain, points, log_density, acceptance, divergences);
FIELDS(ChainRequest, target, proposal, laplace, settings, seed, streams, covariate_patterns, points);
FIELDS(ChainDraws, parameters, log_prior, log_likelihood, shape_draws, chain, rows);

FIELDS(ChainSummary, summary, mcse, ess_bulk, ess_tail, rhat);
FIELDS(ParameterDraws, draws, is_coefficient);
FIELDS(ParameterRequest, parameters, chains, level);
FIELDS(ParameterSummary, own, ratio);
FIELDS(ShapeRequest, shape_draws, chains, level, log_first, log_last, with_density, log_first_failure);
FIELDS(BandRequest, draws, covariates, times, grid_size, level);
FIELDS(MisfitRequest, data, level, times, survival, model);
FIELDS(Misfit, share, cause);
FIELDS(SensitivityRequest, shape_draws, log_prior, parameters, stated);
FIELDS(PowerScaled, power, shapes, minimum, maximum);
FIELDS(Sensitivity, scaled, drives_shape, moves_turns, narrows_turns, conflicts, sets_parameters);

FIELDS(Evidence, log_value, error);
FIELDS(CriteriaRequest, target, proposal, draws, chains, seed);
FIELDS(Criteria, lpml, waic, dic, evidence, log_cpo, cpo, pareto_k, refitted, doubtful);
FIELDS(LawDraws, shape_draws, log_cpo);
FIELDS(AverageRequest, laws, counts, summary);
FIELDS(Average, weights, summary);

FIELDS(RunLength, burn_in, needed, dependence);
FIELDS(DiagnosisRequest, target, draws, chains, rao_blackwell, at, times, seed);
FIELDS(ParameterDiagnosis, log_scale, posterior, prior, ranks, autocorrelation, gelman_rubin, geweke, raftery_lewis);
FIELDS(PriorHazards, time, hazards, shapes);
FIELDS(PredictiveChecks, time, replicates);
FIELDS(Diagnosis, parameters, prior, predictive_checks);

struct MoveRequest {
  DrawTable draws;
  std::vector<double> covariates;
};

FIELDS(MoveRequest, draws, covariates);

namespace {

std::vector<std::vector<double>> moved_draws(const MoveRequest& request) {
  return request.draws.moved(request.covariates);
}

}  // namespace

OPERATIONS(posterior) {
  expose<moved_draws>("movedDraws");
  expose<review_attempt>("reviewAttempt");
  expose<plan_run>("planRun");
  expose<draw_chains>("drawChains");
  expose<draw_jointly>("drawJointly");
  expose<summarise_parameters>("summariseParameters");
  expose<summarise_shapes>("summariseShapes");
  expose<credible_bands>("credibleBands");
  expose<survival_misfit>("survivalMisfit");
  expose<prior_sensitivity>("priorSensitivity");
  expose<diagnose>("diagnose");
  expose<criteria_of>("criteria");
  expose<average_over_laws>("averageOverLaws");
}

}  // namespace hazardscope::wasm
