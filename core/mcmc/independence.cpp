#include <array>
#include <cmath>

#include "mcmc/kernel.hpp"
#include "mcmc/proposer.hpp"

namespace hazardscope {
namespace {

class Independence final : public Kernel {
 public:
  Independence(LogDensity target, const Mixture& proposal, int independence_steps, double random_walk_ratio)
      : target_(target),
        proposal_(proposal),
        proposer_(target, proposal),
        independence_steps_(independence_steps),
        random_walk_ratio_(random_walk_ratio) {
    tally.accepted = {0};
  }

  void move(ChainState& at, Random& random) override {
    log_proposal_ = proposal_.log_density(at.point.data());
    for (int i = 0; i < independence_steps_; ++i) {
      for (random_walk_steps_due_ += random_walk_ratio_; random_walk_steps_due_ >= 1; --random_walk_steps_due_)
        walk(at, random);
      jump(at, random);
    }
  }

 private:
  void jump(ChainState& at, Random& random) {
    const Proposer::Draw draw = proposer_.next(random);
    ++tally.moves;
    if (accepts(draw.log_weight() - (at.log_density - log_proposal_), random)) {
      at.point = draw.point;
      at.log_density = draw.log_density;
      log_proposal_ = draw.log_proposal;
      ++tally.accepted[0];
    }
  }

  // The choice of component depends on the point, so its share at both ends enters the Hastings ratio.
  void walk(ChainState& at, Random& random) {
    proposal_.log_density(at.point.data(), shares_.data());
    std::size_t k = 0;
    for (double u = random.uniform(); k + 1 < proposal_.components().size() && u > shares_[k]; ++k) u -= shares_[k];
    const double share = shares_[k];
    // Steps of many sizes, since the narrow parts of a ridge are the ones that the mixture fits worst.
    const double size = random.uniform();
    Vector point = at.point;
    proposal_.components()[k].ellipsoid.perturb(point, 3 * size / std::sqrt(static_cast<double>(point.size())), random);
    const double log_density = target_(point, nullptr);
    const double log_proposal = proposal_.log_density(point.data(), shares_.data());
    if (random.uniform() * share < std::exp(log_density - at.log_density) * shares_[k]) {
      at = {point, log_density};
      log_proposal_ = log_proposal;
    }
  }

  static bool accepts(double log_ratio, Random& random) {
    return log_ratio >= 0 || random.uniform() < std::exp(log_ratio);
  }

  LogDensity target_;
  const Mixture& proposal_;
  Proposer proposer_;
  int independence_steps_;
  double random_walk_ratio_, random_walk_steps_due_ = 0;
  double log_proposal_ = 0;
  std::array<double, Mixture::most_components> shares_{};
};

}  // namespace

std::unique_ptr<Kernel> independence_kernel(LogDensity target, const Mixture& proposal, int independence_steps,
                                            double random_walk_ratio) {
  return std::make_unique<Independence>(target, proposal, independence_steps, random_walk_ratio);
}

}  // namespace hazardscope
