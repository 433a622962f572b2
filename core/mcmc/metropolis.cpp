// Random-walk Metropolis within Gibbs, with each coordinate's step size adapted by Robbins and Monro's recursion
// (Roberts and Rosenthal 2009).
#include <cmath>

#include "mcmc/transition.hpp"

namespace hazardscope {
namespace {

struct MetropolisTuning {
  /// The best step, in standard deviations, and its acceptance rate, for a normal target in one dimension
  /// (Gelman, Roberts and Gilks 1996).
  static constexpr double first_step = 2.4, target_acceptance = 0.44;
  /// The gain is `gain` / (iteration + `delay`)^`decay`. The recursion converges for a decay between 0.5 and 1.
  static constexpr double gain = 2, delay = 3, decay = 0.7;
};

class Metropolis final : public Transition {
 public:
  Metropolis(LogDensity target, const Ellipsoid& laplace) : target_(target), steps_(laplace.factor().diagonal()) {
    steps_ *= MetropolisTuning::first_step;
    acceptance_ = steps_;
    statistics.accepted.resize(static_cast<std::size_t>(steps_.size()));
  }

  void move(ChainState& at, Random& random) override {
    ++statistics.moves;
    for (Index j = 0; j < steps_.size(); ++j) {
      Vector point = at.point;
      point[j] += steps_[j] * random.normal();
      const double log_density = target_(point, nullptr);
      acceptance_[j] = std::exp(std::min(0.0, log_density - at.log_density));
      if (random.uniform() < acceptance_[j]) {
        at = {point, log_density};
        ++statistics.accepted[static_cast<std::size_t>(j)];
      }
    }
  }

  void adapt(const ChainState& /*at*/, int iteration, int /*warmup*/) override {
    const double gain =
        MetropolisTuning::gain * std::pow(iteration + MetropolisTuning::delay, -MetropolisTuning::decay);
    for (Index j = 0; j < steps_.size(); ++j)
      steps_[j] *= std::exp(gain * (acceptance_[j] - MetropolisTuning::target_acceptance));
  }

 private:
  LogDensity target_;
  Vector steps_, acceptance_;
};

}  // namespace

std::unique_ptr<Transition> metropolis_transition(LogDensity target, const Ellipsoid& laplace) {
  return std::make_unique<Metropolis>(target, laplace);
}

}  // namespace hazardscope
