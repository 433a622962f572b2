#include "mcmc/chain.hpp"

#include "mcmc/kernel.hpp"

namespace hazardscope {
namespace {

std::unique_ptr<Kernel> local_kernel(const SamplerSettings& schedule, LogDensity target, const Ellipsoid& shape) {
  switch (schedule.method) {
    case Method::nuts:
      // Where jumps make the long moves, long paths would only take time.
      return nuts_kernel(target, shape, schedule.independence_steps > 0 ? 5 : 10);
    case Method::gibbs:
      return arms_kernel(target, shape);
    case Method::metropolis:
      return metropolis_kernel(target, shape);
    default:
      return nullptr;
  }
}

ChainState starting_position(LogDensity target, const Mixture& proposal, const Ellipsoid& shape, Random& random) {
  ChainState mode{shape.centre(), target(shape.centre(), nullptr)};
  for (int tries = 0; tries < 100; ++tries) {
    const Vector point = proposal.draw(random);
    const double log_density = target(point, nullptr);
    if (log_density > mode.log_density - 10 - static_cast<double>(point.size())) return {point, log_density};
  }
  return mode;
}

}  // namespace

Chain run_chain(LogDensity target, const Mixture& proposal, const Ellipsoid& shape, const SamplerSettings& schedule,
                Random& random, Progress progress) {
  const auto jumper = independence_kernel(target, proposal, schedule.independence_steps, schedule.random_walk_ratio);
  const auto local = local_kernel(schedule, target, shape);
  Kernel::Tally& tally = (local ? local : jumper)->tally;
  ChainState at = starting_position(target, proposal, shape, random);
  const double iterations = schedule.warmup + static_cast<double>(schedule.draws) * schedule.thin;
  std::uint64_t done = 0;
  const auto iterate = [&] {
    if (schedule.independence_steps > 0) jumper->move(at, random);
    if (local) local->move(at, random);
    if (++done % 64 == 0) progress(static_cast<double>(done) / iterations);
  };
  for (int i = 0; i < schedule.warmup; ++i) {
    iterate();
    if (local) local->adapt(at, i, schedule.warmup);
  }
  tally = {std::vector<double>(tally.accepted.size())};
  Chain chain;
  chain.points.reserve(static_cast<std::size_t>(schedule.draws * at.point.size()));
  for (int i = 0; i < schedule.draws; ++i) {
    for (int k = 0; k < schedule.thin; ++k) iterate();
    for (const double x : at.point) chain.points.push_back(x);
    chain.log_density.push_back(at.log_density);
  }
  for (const double accepted : tally.accepted) chain.acceptance.push_back(accepted / tally.moves);
  chain.divergences = tally.divergences;
  return chain;
}

}  // namespace hazardscope
