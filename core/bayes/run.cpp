#include "bayes/run.hpp"

#include "bayes/compressed_chain.hpp"
#include "bayes/tuned_proposal.hpp"
#include "mcmc/modes.hpp"
#include "model/time_grid.hpp"

namespace hazardscope {
namespace {

/// Streams below this belong to chains.
constexpr std::uint64_t plan_stream = 1U << 20;

Schedule advice_for(const TunedProposal& tuned, int attempt, std::size_t rows) {
  if (attempt == 0 && rows > many_rows && tuned.proposal.efficiency > 0.6) return {.independence_steps = 1};
  Schedule advice = tuned.schedule();
  if (attempt > 0)
    advice = {.independence_steps = std::min(2 * advice.independence_steps + 2, 24), .random_walk_ratio = 1};
  if (attempt > 2 || tuned.proposal.efficiency < 0.01) advice.method = Method::nuts;
  return advice;
}

/// Fills in each draw's parameters, prior, likelihood and courses from its point.
void describe_draws(ChainDraws& draws, const Target& target, const std::vector<std::vector<double>>& views,
                    Progress progress) {
  const Model& model = target.model();
  const Index size = target.coordinates().size();
  const std::size_t count = draws.chain.log_density.size();
  draws.parameters.assign(size, std::vector<double>(count));
  draws.log_prior.resize(count);
  draws.log_likelihood.resize(count);
  draws.shape_draws.resize(views.size());
  for (std::size_t i = 0; i < count; ++i) {
    const double* point = &draws.chain.points[i * size];
    const Position position = target.coordinates().position(Vector::Map(point, size));
    draws.log_prior[i] = target.log_prior(position);
    draws.log_likelihood[i] = draws.chain.log_density[i] - draws.log_prior[i];
    for (Index k = 0; k < size; ++k) {
      const Index j = model.free()[k];
      draws.parameters[k][i] = to_natural(model.range(j), position.parameters[j]);
    }
    const bool stayed = i > 0 && std::equal(point - size, point, point);
    for (std::size_t view = 0; view < views.size(); ++view) {
      if (stayed) {
        draws.shape_draws[view].add(draws.shape_draws[view], i - 1);
      } else {
        draws.shape_draws[view].add(model.lifetime(position.parameters, views[view])->hazard_shape());
      }
    }
    if (i % 1024 == 1023) progress(static_cast<double>(i) / static_cast<double>(count));
  }
}

void thin_points(Chain& chain, std::size_t most) {
  const std::size_t draws = chain.log_density.size();
  const std::size_t width = chain.points.size() / draws;
  const std::size_t kept = std::min(most, draws);
  for (std::size_t i = 0; i < kept; ++i) {
    const std::size_t from = i * (draws / kept);
    chain.log_density[i] = chain.log_density[from];
    for (std::size_t j = 0; j < width; ++j) chain.points[i * width + j] = chain.points[from * width + j];
  }
  chain.log_density.resize(kept);
  chain.points.resize(kept * width);
}

}  // namespace

Plan plan_run(const PlanRequest& request) {
  const Target target(request.target);
  const Sample& sample = target.model().sample();
  Random random(request.seed, plan_stream + static_cast<std::uint64_t>(request.attempt));
  const TunedProposal tuned = tune_proposal(target, request.visited, request.attempt + 1, random);
  const auto& [modes, proposal] = tuned;
  Plan plan{.proposal = proposal.mixture.packed(),
            .laplace = Mixture({modes[0]}).packed(),
            .advice = advice_for(tuned, request.attempt, sample.size()),
            .separated_modes = are_separated(target, modes),
            .runaways = runaways_of(target, modes[0].shape.centre()),
            .times = default_times(sample),
            .rows = static_cast<double>(sample.size()),
            .failures = sample.failures,
            .log_first = sample.log_first,
            .log_last = sample.log_last};
  for (const Partial& view : request.views) plan.views.push_back(target.model().covariates_at(view));
  return plan;
}

ChainDraws draw_chain(const ChainRequest& request, Progress progress) {
  const Target target(request.target);
  const Mixture proposal = Mixture::unpacked(request.proposal);
  const Ellipsoid shape = Mixture::unpacked(request.laplace).components()[0].shape;
  // On small data, finding the turns takes about as long as drawing.
  const bool is_quick = request.schedule.method == Method::independence && target.model().sample().size() < many_rows;
  const double drawing = is_quick ? 0.6 : 0.95;
  double furthest = 0;
  ChainDraws draws;
  const auto run = [&](const Target& density) {
    draws.rows = static_cast<double>(density.model().sample().size());
    Random random(request.seed, request.stream);
    // A chain on a stand-in may have to be made again, so its progress counts for little.
    const double share = &density == &target ? 1 : 0.2;
    return run_chain(density, proposal, shape, request.schedule, random,
                     [&](double fraction) { progress(furthest = std::max(furthest, drawing * share * fraction)); });
  };
  draws.chain = chain_on_compressed_data(target, proposal, run);
  describe_draws(draws, target, request.views, [&](double fraction) { progress(drawing + (1 - drawing) * fraction); });
  thin_points(draws.chain, request.points);
  return draws;
}

}  // namespace hazardscope
