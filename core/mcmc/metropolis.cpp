#include <cmath>

#include "mcmc/kernel.hpp"

namespace hazardscope {
namespace {

class Metropolis final : public Kernel {
 public:
  Metropolis(LogDensity target, const Ellipsoid& shape) : target_(target), steps_(shape.factor().diagonal()) {
    steps_ *= 2.4;
    chances_ = steps_;
    tally.accepted.resize(static_cast<std::size_t>(steps_.size()));
  }

  void move(ChainState& at, Random& random) override {
    ++tally.moves;
    for (Index j = 0; j < steps_.size(); ++j) {
      Vector point = at.point;
      point[j] += steps_[j] * random.normal();
      const double log_density = target_(point, nullptr);
      chances_[j] = std::exp(std::min(0.0, log_density - at.log_density));
      if (random.uniform() < chances_[j]) {
        at = {point, log_density};
        ++tally.accepted[static_cast<std::size_t>(j)];
      }
    }
  }

  // Robbins and Monro's recursion, towards the rate that is best in one dimension.
  void adapt(const ChainState& /*at*/, int iteration, int /*warmup*/) override {
    const double gain = 2 * std::pow(iteration + 3.0, -0.7);
    for (Index j = 0; j < steps_.size(); ++j) steps_[j] *= std::exp(gain * (chances_[j] - 0.44));
  }

 private:
  LogDensity target_;
  Vector steps_, chances_;
};

}  // namespace

std::unique_ptr<Kernel> metropolis_kernel(LogDensity target, const Ellipsoid& shape) {
  return std::make_unique<Metropolis>(target, shape);
}

}  // namespace hazardscope
