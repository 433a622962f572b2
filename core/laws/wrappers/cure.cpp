#include <algorithm>

#include "laws/wrappers/wrapper.hpp"

namespace hazardscope {
namespace {

/// The logs of the share that never fails and of the share that can.
struct CureShares {
  double log_cured, log_susceptible;

  explicit CureShares(double logit_cure)
      : log_cured(-log1p_exp(-logit_cure)), log_susceptible(-log1p_exp(logit_cure)) {}

  /// The log odds that a survivor can still fail, given the inner law's log survival.
  double log_odds(double log_survival) const { return log_susceptible + log_survival - log_cured; }
  double log_survival(double inner) const { return log_cured + log1p_exp(log_odds(inner)); }
};

class CuredLifetime final : public Lifetime {
 public:
  CuredLifetime(std::unique_ptr<Lifetime> susceptible, double logit_cure)
      : inner_(std::move(susceptible)), shares_(logit_cure) {}

  double log_pdf(double log_time) const override { return shares_.log_susceptible + inner_->log_pdf(log_time); }

  TailProbabilities<double> tails(double log_time) const override {
    const TailProbabilities<double> inner = inner_->tails(log_time);
    const double log_cdf = shares_.log_susceptible + inner.log_cdf;
    const double log_survival =
        log_cdf < -std::numbers::ln2 ? log1m_exp(log_cdf) : shares_.log_survival(inner.log_survival);
    if (inner.log_survival == -infinity) return {log_cdf, log_survival, -infinity};
    return {log_cdf, log_survival, inner.log_hazard - log1p_exp(-shares_.log_odds(inner.log_survival))};
  }

  double hazard_slope(double log_time) const override {
    const TailProbabilities<double> inner = inner_->tails(log_time);
    if (inner.log_survival == -infinity) return -infinity;
    const double log_share_cured = -log1p_exp(shares_.log_odds(inner.log_survival));
    return inner_->hazard_slope(log_time) - std::exp(log_time + inner.log_hazard + log_share_cured);
  }

  double log_quantile(double log_cumulative) const override {
    const double inner_log_cdf = log1m_exp_exp(log_cumulative) - shares_.log_susceptible;
    if (inner_log_cdf < -std::numbers::ln2)
      return inner_->log_quantile(inner_log_cdf < log_epsilon ? inner_log_cdf : std::log(-log1m_exp(inner_log_cdf)));
    const double log_survival = -std::exp(log_cumulative);
    if (!(log_survival > shares_.log_cured)) return infinity;
    const double inner = log_survival + log1m_exp(shares_.log_cured - log_survival) - shares_.log_susceptible;
    return inner_->log_quantile(std::log(-inner));
  }

  /// The hazard always falls in the end, as the survivors come to be the cured.
  HazardShape hazard_shape() const override {
    const auto [start, end] = support();
    std::vector<double> probes = breakpoints();
    std::erase_if(probes, [start = start, end = end](double x) { return x <= start || x >= end; });
    const int early = std::min(inner_->hazard_shape().first_direction, 0);
    HazardShape shape = shape_by_scan([this](double x) { return hazard_slope(x); }, {early, end < infinity ? 0 : -1},
                                      std::move(probes));
    // Where the inner law has a last age, a hazard that is still rising drops to 0 there.
    if (end < infinity && shape.kind(shape.log_turns.size()) == TurnKind::maximum) shape.log_turns.push_back(end);
    return shape;
  }

  double tail_index() const override { return 0; }
  std::vector<double> breakpoints() const override { return inner_->breakpoints(); }
  Support support() const override { return inner_->support(); }
  double mass_at_infinity() const override { return std::exp(shares_.log_cured); }
  double log_median_of_failures() const override { return inner_->log_median_of_failures(); }

 private:
  std::unique_ptr<Lifetime> inner_;
  CureShares shares_;
};

class Cure final : public Wrapper {
 public:
  /// The default prior is close to uniform, with a little more weight near 0 and 1.
  explicit Cure(const Law& inner)
      : Wrapper(inner, ParameterSpec{.name = "cure", .range = Range::fraction, .prior = {0, 2}}) {}

  std::unique_ptr<Lifetime> with(const double* working) const override {
    if (working[own()] == -infinity) return inner().with(working);
    return std::make_unique<CuredLifetime>(inner().with(working), working[own()]);
  }

  /// A survivor's weight in the gradient is its probability of being susceptible, as in the EM algorithm.
  double log_likelihood(const double* working, const Group& rows, double* gradient, Path path) const override {
    if (gradient != nullptr) gradient[own()] = 0;
    if (working[own()] == -infinity) return inner().log_likelihood(working, rows, gradient, path);
    const CureShares shares(working[own()]);
    const double cure = std::exp(shares.log_cured);
    double failures = 0;
    for (const double count : rows.failed.count) failures += count;
    for (const Interval& interval : rows.intervals) failures += interval.count;
    double sum = failures * shares.log_susceptible;
    double by_cure = -failures * cure;

    Group weighted{.failed = rows.failed, .intervals = rows.intervals};
    const auto lifetime = rows.running.size() + rows.entered.size() > 0 ? inner().with(working) : nullptr;
    const auto add_survivors = [&](const Ages& ages, double sign) {
      for (std::size_t i = 0; i < ages.size(); ++i) {
        const double count = sign * ages.count[i];
        const double log_survival = lifetime->tails(ages.log_time[i]).log_survival;
        sum += count * shares.log_survival(log_survival);
        if (gradient == nullptr) continue;
        const double susceptible = logistic(shares.log_odds(log_survival));
        by_cure += count * (1 - susceptible - cure);
        if (!(susceptible > negligible_share)) continue;
        weighted.running.add(ages.log_time[i], count * susceptible);
        sum -= count * susceptible * log_survival;  // which the inner law adds again
      }
    };
    add_survivors(rows.running, 1);
    add_survivors(rows.entered, -1);
    if (gradient != nullptr) gradient[own()] = by_cure;
    return sum + inner().log_likelihood(working, weighted, gradient, path);
  }

 private:
  /// A row with less weight adds nothing to the gradient, and the inner law may overflow on it.
  static constexpr double negligible_share = 1e-30;
};

}  // namespace

const Law& with_cure(const Law& inner) { return wrapped<Cure>(inner); }

}  // namespace hazardscope
