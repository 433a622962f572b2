#include <cmath>

#include "mcmc/kernel.hpp"
#include "numerics/log_space.hpp"

namespace hazardscope {
namespace {

/// Nesterov's dual averaging of the log step, with Hoffman and Gelman's (2014) constants.
class StepTuner {
 public:
  explicit StepTuner(double step) : anchor_(std::log(2 * step)), average_(std::log(step)) {}

  double next(double acceptance) {
    constexpr double wanted = 0.9;  // above Stan's 0.8, since lifetime posteriors have narrowing ridges
    ++count_;
    shortfall_ += (wanted - acceptance - shortfall_) / (count_ + 10);
    const double log_step = anchor_ - shortfall_ * std::sqrt(count_) / 0.05;
    average_ += std::pow(count_, -0.75) * (log_step - average_);
    return std::exp(log_step);
  }

  double settled() const { return std::exp(average_); }

 private:
  double anchor_, average_, shortfall_ = 0, count_ = 0;
};

/// Momenta and forces are whitened by the metric's factor, so the kinetic energy is a plain sum of squares.
struct Phase {
  ChainState at;
  Vector momentum, force;

  double energy() const { return momentum.squaredNorm() / 2 - at.log_density; }
};

/// A run of leapfrog steps, in the order in which they were taken.
struct Trajectory {
  Vector first, last, total;  ///< momenta
  ChainState chosen;
  double log_weight;
};

/// Joins `next` on, and says whether the whole, and each part with one step of the other, still runs straight.
bool join(Trajectory& whole, const Trajectory& next) {
  const auto no_u_turn = [](const Vector& a, const Vector& b, const Vector& total) {
    return a.dot(total) > 0 && b.dot(total) > 0;
  };
  const bool across = no_u_turn(whole.first, next.first, whole.total + next.first) &&
                      no_u_turn(whole.last, next.last, next.total + whole.last);
  whole.total += next.total;
  whole.last = next.last;
  whole.log_weight = log_sum_exp(whole.log_weight, next.log_weight);
  return across && no_u_turn(whole.first, whole.last, whole.total);
}

class Nuts final : public Kernel {
 public:
  Nuts(LogDensity target, const Ellipsoid& shape, int max_tree_depth)
      : target_(target), factor_(shape.factor()), max_tree_depth_(max_tree_depth) {
    tally.accepted = {0};
    open_window();
  }

  void move(ChainState& at, Random& random) override {
    Phase front{at, at.point, at.point};
    for (double& p : front.momentum) p = random.normal();
    evaluate(front);
    Phase back = front;
    energy_ = front.energy();
    acceptance_ = leapfrog_steps_ = 0;
    Trajectory whole{front.momentum, front.momentum, front.momentum, at, 0};
    double step = step_;
    for (int depth = 0; depth < max_tree_depth_; ++depth) {
      if (random.uniform() < 0.5) {
        std::swap(front, back);
        whole.first.swap(whole.last);
        step = -step;
      }
      Trajectory next;
      if (!build(next, front, depth, step, random)) break;
      if (-random.exponential() < next.log_weight - whole.log_weight) at = next.chosen;
      if (!join(whole, next)) break;
    }
    acceptance_ /= leapfrog_steps_;
    tally.accepted[0] += acceptance_;
    ++tally.moves;
  }

  // The metric is renewed after 15%, 35% and 80% of the warm-up; the step is tuned throughout.
  void adapt(const ChainState& at, int iteration, int warmup) override {
    step_ = tuner_.next(acceptance_);
    const Matrix gap = at.point - mean_;
    mean_ += gap.col(0) / ++seen_;
    scatter_ += (1 - 1 / seen_) * product(gap, gap.transpose());
    const int done = iteration + 1;
    if (done == warmup) step_ = tuner_.settled();
    if (warmup < 100 || (done != warmup * 15 / 100 && done != warmup * 35 / 100 && done != warmup * 80 / 100)) return;
    const auto kept = static_cast<double>(10 + 2 * mean_.size());  // the old metric counts as this many draws
    factor_ = cholesky((scatter_ + kept * product(factor_, factor_.transpose())) / (seen_ + kept)).value_or(factor_);
    tuner_ = StepTuner(step_ = tuner_.settled());
    open_window();
  }

 private:
  void open_window() {
    seen_ = 0;
    mean_ = Vector::Zero(factor_.rows());
    scatter_ = Matrix::Zero(factor_.rows(), factor_.rows());
  }

  void evaluate(Phase& phase) const {
    Vector gradient = Vector::Zero(factor_.rows());
    phase.at.log_density = target_(phase.at.point, &gradient);
    phase.force = factor_.transpose().lazyProduct(gradient);
  }

  /// Takes 2^depth steps from `edge`. False on a divergence or a U-turn within them.
  bool build(Trajectory& run, Phase& edge, int depth, double step, Random& random) {  // NOLINT(misc-no-recursion)
    if (depth == 0) return leapfrog_step(run, edge, step);
    Trajectory next;
    if (!build(run, edge, depth - 1, step, random) || !build(next, edge, depth - 1, step, random)) return false;
    const bool no_u_turn = join(run, next);
    if (-random.exponential() < next.log_weight - run.log_weight) run.chosen = next.chosen;
    return no_u_turn;
  }

  bool leapfrog_step(Trajectory& run, Phase& edge, double step) {
    edge.momentum += step / 2 * edge.force;
    edge.at.point += step * factor_.lazyProduct(edge.momentum);
    evaluate(edge);
    edge.momentum += step / 2 * edge.force;
    const double log_weight = energy_ - edge.energy();
    ++leapfrog_steps_;
    if (!(log_weight > -1000)) {
      ++tally.divergences;
      return false;
    }
    acceptance_ += std::exp(std::min(0.0, log_weight));
    run = {edge.momentum, edge.momentum, edge.momentum, edge.at, log_weight};
    return true;
  }

  LogDensity target_;
  Matrix factor_;
  int max_tree_depth_;
  double step_ = 0.5;
  StepTuner tuner_{step_};
  double energy_ = 0, acceptance_ = 0, leapfrog_steps_ = 0;
  double seen_ = 0;
  Vector mean_;
  Matrix scatter_;
};

}  // namespace

std::unique_ptr<Kernel> nuts_kernel(LogDensity target, const Ellipsoid& shape, int max_tree_depth) {
  return std::make_unique<Nuts>(target, shape, max_tree_depth);
}

}  // namespace hazardscope
