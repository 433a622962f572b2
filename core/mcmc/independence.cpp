#include <array>
#include <cmath>

#include "mcmc/kernel.hpp"
#include "mcmc/proposer.hpp"

namespace hazardscope {
namespace {

class Independence final : public Kernel {
 public:
  Independence(LogDensity target, const Mixture& proposal, int jumps, double walks)
      : target_(target), proposal_(proposal), proposer_(target, proposal), jumps_(jumps), walks_(walks) {
    tally.accepted = {0};
  }

  void move(ChainState& at, Random& random) override {
    log_cover_ = proposal_.log_density(at.point.data());
    for (int i = 0; i < jumps_; ++i) {
      for (walks_due_ += walks_; walks_due_ >= 1; --walks_due_) walk(at, random);
      jump(at, random);
    }
  }

 private:
  void jump(ChainState& at, Random& random) {
    const Proposer::Draw draw = proposer_.next(random);
    ++tally.moves;
    if (accepts(draw.log_weight() - (at.log_density - log_cover_), random)) {
      at.point = draw.point;
      at.log_density = draw.log_density;
      log_cover_ = draw.log_cover;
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
    proposal_.components()[k].shape.perturb(point, 3 * size / std::sqrt(static_cast<double>(point.size())), random);
    const double log_density = target_(point, nullptr);
    const double log_cover = proposal_.log_density(point.data(), shares_.data());
    if (random.uniform() * share < std::exp(log_density - at.log_density) * shares_[k]) {
      at = {point, log_density};
      log_cover_ = log_cover;
    }
  }

  static bool accepts(double log_ratio, Random& random) {
    return log_ratio >= 0 || random.uniform() < std::exp(log_ratio);
  }

  LogDensity target_;
  const Mixture& proposal_;
  Proposer proposer_;
  int jumps_;
  double walks_, walks_due_ = 0;
  double log_cover_ = 0;
  std::array<double, Mixture::most_components> shares_{};
};

}  // namespace

std::unique_ptr<Kernel> independence_kernel(LogDensity target, const Mixture& proposal, int jumps, double walks) {
  return std::make_unique<Independence>(target, proposal, jumps, walks);
}

}  // namespace hazardscope
