#include "bayes/run.hpp"

#include "bayes/cover.hpp"
#include "mcmc/modes.hpp"
#include "model/time_grid.hpp"

namespace hazardscope {
namespace {

/// Streams below this belong to chains.
constexpr std::uint64_t plan_stream = 1U << 20;

Schedule advice_for(const Cover& cover, int attempt, std::size_t rows) {
  if (attempt == 0 && rows > many_rows && cover.proposal.efficiency > 0.6) return {.jumps = 1};
  Schedule advice = cover.schedule();
  if (attempt > 0) advice = {.jumps = std::min(2 * advice.jumps + 2, 24), .walks = 1};
  if (attempt > 2 || cover.proposal.efficiency < 0.01) advice.method = Method::nuts;
  return advice;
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
  const Cover cover = cover_of(target, request.visited, request.attempt + 1, random);
  const auto& [modes, proposal] = cover;
  Plan plan{.proposal = proposal.mixture.packed(),
            .laplace = Mixture({modes[0]}).packed(),
            .advice = advice_for(cover, request.attempt, sample.size()),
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
  const Model& model = target.model();
  const Index size = target.coordinates().size();
  Random random(request.seed, request.stream);
  // On small data, finding the turns takes about as long as drawing.
  const double drawing =
      request.schedule.method == Method::independence && model.sample().size() < many_rows ? 0.6 : 0.95;
  ChainDraws draws{.parameters = std::vector<std::vector<double>>(size),
                   .courses = std::vector<Courses>(request.views.size()),
                   .chain = run_chain(target, Mixture::unpacked(request.proposal),
                                      Mixture::unpacked(request.laplace).components()[0].shape, request.schedule,
                                      random, [&](double fraction) { progress(drawing * fraction); })};
  const std::size_t count = draws.chain.log_density.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Position position = target.coordinates().position(Vector::Map(&draws.chain.points[i * size], size));
    draws.log_prior.push_back(target.log_prior(position));
    draws.log_likelihood.push_back(draws.chain.log_density[i] - draws.log_prior.back());
    for (Index k = 0; k < size; ++k) {
      const Index j = model.free()[k];
      draws.parameters[k].push_back(to_natural(model.range(j), position.parameters[j]));
    }
    const bool stayed = i > 0 && std::equal(&draws.chain.points[(i - 1) * size], &draws.chain.points[i * size],
                                            &draws.chain.points[i * size]);
    for (std::size_t view = 0; view < request.views.size(); ++view) {
      if (stayed) {
        draws.courses[view].add(draws.courses[view], i - 1);
      } else {
        draws.courses[view].add(model.lifetime(position.parameters, request.views[view])->course());
      }
    }
    if (i % 1024 == 1023) progress(drawing + (1 - drawing) * static_cast<double>(i) / static_cast<double>(count));
  }
  thin_points(draws.chain, request.points);
  return draws;
}

}  // namespace hazardscope
