// The incomplete gamma function in SIMD, and with it the normal law's tails, since z^2 / 2 is gamma with shape 1/2.
#include "numerics/lanes.hpp"
#include "numerics/log_gamma_law.hpp"

namespace hazardscope {
namespace {

using lanes::Pair;

struct GammaBatchTuning {
  static constexpr double precision = 1e-16;
  /// At a shape of 400 the series needs 200 terms, and Temme's expansion in doubles is faster.
  static constexpr double least_q = 0.05;
  /// A tail found as 1 less the other keeps eleven digits if it is no smaller than this.
  static constexpr double least_complement = 5e-4;
  /// Below this a tail is near to underflow.
  static constexpr double least_log_density = -600;

  /// The series has no division on its critical path, so it serves until Q is about 0.003, well past x = a + 1.
  static Pair last_for_series(Pair a) { return a + 2 * lanes::root(a) + 2.5; }
};

/// P(a, x) over x^a exp(-x) / Gamma(a + 1), two terms at a time (DLMF 8.11.4).
Pair lower_series_pair(Pair a, Pair x) {
  Pair term = lanes::both(1);
  Pair sum = term;
  do {
    const Pair ratio = x / ((a + 1) * (a + 2));
    a += 2;
    sum += term * (ratio * (a + x));
    term *= ratio * x;
  } while (lanes::any(term > GammaBatchTuning::precision * sum));
  return sum;
}

/// Q(a, x) over the same, by Legendre's continued fraction and Steed's method.
Pair upper_fraction_pair(Pair a, Pair x) {
  Pair b = x + 3 - a;
  Pair d = 1 / b;
  Pair step = (a - 1) * d;
  Pair sum = x + 1 - a + step;
  for (int term = 2; lanes::any(lanes::absolute(step) > GammaBatchTuning::precision * sum); ++term) {
    const Pair n = lanes::both(term);
    b += 2;
    const Pair part = (a - n) * n * d;
    d = 1 / (b + part);
    step = -step * part * d;
    sum += step;
  }
  return a / sum;
}

struct GammaTails {
  Pair lower, upper;
};

/// P(a, x) and Q(a, x), where x^a exp(-x) / Gamma(a + 1) is `factor` times exp(log_density).
[[gnu::noinline]] GammaTails gamma_tails_pair(Pair a, Pair x, Pair factor, Pair log_density) {
  const auto by_fraction = x > GammaBatchTuning::last_for_series(a);
  // A NaN ends each loop, and so leaves out the lane that the other method serves.
  Pair ratio = lower_series_pair(a, lanes::nan_where(by_fraction, x));
  if (lanes::any(by_fraction)) ratio = by_fraction ? upper_fraction_pair(a, lanes::nan_where(~by_fraction, x)) : ratio;
  Pair tail = factor * ratio * lanes::exponential(lanes::at_least(log_density, -700)).value();
  tail = lanes::nan_where(
      (log_density < GammaBatchTuning::least_log_density) | (tail > 1 - GammaBatchTuning::least_complement), tail);
  return {by_fraction ? 1 - tail : tail, by_fraction ? tail : 1 - tail};
}

TailProbabilities<Batch> logs_of_tails(Batch& cdf, Batch& survival, const Batch& log_pdf) {
  for (std::size_t i = 0; i < Batch::size; i += 2) {
    const Pair below = lanes::load(&cdf[i]);
    const Pair above = lanes::load(&survival[i]);
    lanes::store(&cdf[i], lanes::log_probability(below, above));
    lanes::store(&survival[i], lanes::log_probability(above, below));
  }
  return {cdf, survival, log_pdf - survival};
}

}  // namespace

LogGammaLaw<Batch>::LogGammaLaw(const Batch& q) : q_(q), shape_(Batch(1) / (q * q)), log_peak_(NAN) {
  for (std::size_t i = 0; i < Batch::size; ++i) {
    if (!(std::abs(q[i]) >= GammaBatchTuning::least_q && shape_[i] > 1e-10)) {
      shape_[i] = NAN;
    } else {
      log_peak_[i] = i > 0 && q[i] == q[i - 1] ? log_peak_[i - 1] : LogGammaLaw<double>(q[i]).log_pdf(0);
    }
  }
}

Batch LogGammaLaw<Batch>::log_pdf(const Batch& w, Batch& x) const {
  Batch result;
  for (std::size_t i = 0; i < Batch::size; i += 2) {
    const Pair a = lanes::load(&shape_.lane[i]);
    const Pair u = lanes::load(&q_.lane[i]) * lanes::load(&w.lane[i]);
    const lanes::Exponential e = lanes::exponential(lanes::nan_where(u > 600, lanes::at_least(u, -700)));
    lanes::store(&x[i], a * e.value());
    lanes::store(&result[i], lanes::load(&log_peak_.lane[i]) + a * (e.complement() + u));
  }
  return result;
}

Batch LogGammaLaw<Batch>::log_pdf(const Batch& w) const {
  Batch x;
  return log_pdf(w, x);
}

TailProbabilities<Batch> LogGammaLaw<Batch>::tails(const Batch& w) const {
  Batch x;
  const Batch log_density = log_pdf(w, x);
  Batch cdf;
  Batch survival;
  for (std::size_t i = 0; i < Batch::size; i += 2) {
    const Pair q = lanes::load(&q_.lane[i]);
    const auto [lower, upper] = gamma_tails_pair(lanes::load(&shape_.lane[i]), lanes::load(&x[i]), lanes::absolute(q),
                                                 lanes::load(&log_density.lane[i]));
    // For negative q, W falls as X rises, and the tails change places.
    lanes::store(&cdf[i], q > 0 ? lower : upper);
    lanes::store(&survival[i], q > 0 ? upper : lower);
  }
  return logs_of_tails(cdf, survival, log_density);
}

TailProbabilities<Batch> normal_tails(const Batch& z) {
  const Batch log_density = normal_log_pdf(z);
  Batch cdf;
  Batch survival;
  for (std::size_t i = 0; i < Batch::size; i += 2) {
    const Pair y = lanes::load(&z.lane[i]);
    const Pair beyond =
        gamma_tails_pair(lanes::both(0.5), y * y / 2, 2 * lanes::absolute(y), lanes::load(&log_density.lane[i])).upper /
        2;
    lanes::store(&cdf[i], y > 0 ? 1 - beyond : beyond);
    lanes::store(&survival[i], y > 0 ? beyond : 1 - beyond);
  }
  return logs_of_tails(cdf, survival, log_density);
}

}  // namespace hazardscope
