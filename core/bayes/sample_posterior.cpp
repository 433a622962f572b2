#include "bayes/sample_posterior.hpp"

#include <utility>

namespace hazardscope {
namespace {

void append(std::vector<double>& whole, const std::vector<double>& part) {
  whole.insert(whole.end(), part.begin(), part.end());
}

}  // namespace

SampledPosterior sample_posterior(const TargetRequest& target, const SamplingOptions& options, std::uint64_t seed,
                                  double level) {
  std::vector<double> visited;
  for (int number = 0;; ++number) {
    const Plan plan = plan_run({target, options, seed, number, std::exchange(visited, {}), {{}}});
    const std::size_t chains = plan.streams.size();
    Attempt attempt{options, number, plan.settings, plan.rows, {}, !plan.runaways.improper.empty()};
    ShapeRequest shapes{{}, chains, level, plan.log_first, plan.log_last, true, plan.log_first_failure};
    SampledPosterior posterior;
    const ChainRequest all{target,       plan.proposal,           plan.laplace, plan.settings, seed,
                           plan.streams, plan.covariate_patterns, plan.points};
    for (const ChainDraws& drawn : draw_chains(all, [](double /*fraction*/) {})) {
      posterior.draws.resize(drawn.parameters.size());
      for (std::size_t j = 0; j < drawn.parameters.size(); ++j) append(posterior.draws[j], drawn.parameters[j]);
      for (std::size_t i = 0; i < drawn.log_prior.size(); ++i) shapes.shape_draws.add(drawn.shape_draws[0], i);
      append(visited, drawn.chain.points);
      attempt.chains.push_back(drawn.chain);
      attempt.rows_sampled.push_back(drawn.rows);
    }
    for (const auto& column : posterior.draws) attempt.parameters.push_back(summary_of_chains(column, chains, level));
    posterior.hazard = summarise_shapes(shapes);
    attempt.shapes = {posterior.hazard.mixing};
    const Review review = review_attempt(attempt);
    if (review.retry) continue;
    posterior.parameters = attempt.parameters;
    posterior.diagnostics = review.diagnostics;
    return posterior;
  }
}

}  // namespace hazardscope
