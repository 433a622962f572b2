#include "laws/generic/forms.hpp"
#include "laws/wrappers/wrapper.hpp"

namespace hazardscope {
namespace {

class ProportionalLifetime final : public Lifetime {
 public:
  ProportionalLifetime(std::unique_ptr<Lifetime> baseline, double log_ratio)
      : baseline_(std::move(baseline)), log_ratio_(log_ratio) {}

  double log_pdf(double log_time) const override {
    const TailProbabilities<double> found = tails(log_time);
    return found.log_survival == -infinity ? -infinity : found.log_hazard + found.log_survival;
  }

  TailProbabilities<double> tails(double log_time) const override {
    const TailProbabilities<double> baseline = baseline_->tails(log_time);
    const double log_cumulative = log_cumulative_hazard(baseline) + log_ratio_;
    return {log1m_exp_exp(log_cumulative), -std::exp(log_cumulative), baseline.log_hazard + log_ratio_};
  }

  double hazard_slope(double log_time) const override { return baseline_->hazard_slope(log_time); }
  double log_quantile(double log_cumulative) const override {
    return baseline_->log_quantile(log_cumulative - log_ratio_);
  }
  HazardShape hazard_shape() const override { return baseline_->hazard_shape(); }
  double tail_index() const override { return baseline_->tail_index() * std::exp(log_ratio_); }
  Support support() const override { return baseline_->support(); }

  std::vector<double> breakpoints() const override {
    std::vector<double> log_times = baseline_->breakpoints();
    for (const double log_cumulative : breakpoint_log_cumulatives) log_times.push_back(log_quantile(log_cumulative));
    return log_times;
  }

 private:
  std::unique_ptr<Lifetime> baseline_;
  double log_ratio_;
};

/// The log-likelihood, row by row, with each row's weights in the gradient.
struct ProportionalTerms {
  const Lifetime& baseline;
  double log_ratio;
  double ratio = std::exp(log_ratio);
  double sum = 0, by_log_ratio = 0;
  Group weighted{};

  /// A term whose derivative by the log survival at this age is `weight`.
  void weigh(double log_time, double log_survival, double weight) {
    if (weight == 0 || log_survival == 0) return;
    weighted.running.add(log_time, weight * ratio);
    by_log_ratio += weight * log_survival;
  }

  void add_survivors(double log_time, double count) {
    const double log_survival = ratio * baseline.tails(log_time).log_survival;
    sum += count * log_survival;
    weigh(log_time, log_survival, count);
  }

  void add_failures(double log_time, double count) {
    const TailProbabilities<double> tails = baseline.tails(log_time);
    sum += count * (tails.log_hazard + log_ratio + ratio * tails.log_survival);
    by_log_ratio += count;
    weighted.hazard_terms.add(log_time, count);
    weigh(log_time, ratio * tails.log_survival, count);
  }

  void add_interval(const Interval& x) {
    if (x.log_upper - x.log_lower < narrow_interval) {
      sum += x.count * x.log_width;
      return add_failures((x.log_lower + x.log_upper) / 2, x.count);
    }
    const double lower = x.log_lower > -infinity ? ratio * baseline.tails(x.log_lower).log_survival : 0;
    const double upper = ratio * baseline.tails(x.log_upper).log_survival;
    const double odds_of_outlasting = 1 / std::expm1(lower - upper);
    sum += x.count * (lower + log1m_exp(upper - lower));
    weigh(x.log_lower, lower, x.count * (1 + odds_of_outlasting));
    weigh(x.log_upper, upper, -x.count * odds_of_outlasting);
  }
};

class ProportionalHazard final : public Wrapper {
 public:
  explicit ProportionalHazard(const Law& inner) : Wrapper(inner, ParameterSpec{.name = "hazard"}) {}

  std::unique_ptr<Lifetime> with(const double* working) const override {
    return std::make_unique<ProportionalLifetime>(inner().with(working), working[own()]);
  }

  double log_likelihood(const double* working, const Group& rows, double* gradient, Path /*path*/) const override {
    const auto baseline = inner().with(working);
    ProportionalTerms terms{*baseline, working[own()]};
    double entrants = 0;
    for (std::size_t i = 0; i < rows.entered.size(); ++i) {
      terms.add_survivors(rows.entered.log_time[i], -rows.entered.count[i]);
      entrants += rows.entered.count[i];
    }
    if (terms.sum > greatest_hazard_at_entry * entrants) terms.sum = -infinity;
    for (std::size_t i = 0; i < rows.failed.size(); ++i)
      terms.add_failures(rows.failed.log_time[i], rows.failed.count[i]);
    for (std::size_t i = 0; i < rows.running.size(); ++i)
      terms.add_survivors(rows.running.log_time[i], rows.running.count[i]);
    for (const Interval& interval : rows.intervals) terms.add_interval(interval);
    if (gradient != nullptr) {
      // The ratio can magnify terms that the SIMD sums round to 0.
      inner().log_likelihood(working, terms.weighted, gradient, Path::scalar);
      gradient[own()] = terms.by_log_ratio;
    }
    return terms.sum;
  }

  /// The inner law's, moved as far as the ratio moves the median.
  double log_location(const double* working, double centre, double* gradient) const override {
    Vector typical = Vector::Map(working, std::ssize(inner().parameters));
    for (Index j = 0; j < typical.size(); ++j) {
      if (!inner().parameters[j].location.empty()) typical[j] = inner().parameters[j].time_power * centre;
    }
    const auto baseline = inner().with(typical.data());
    double sum = Wrapper::log_location(working, centre, gradient);
    for (const double sign : {1.0, -1.0}) {
      const double log_time = baseline->log_quantile(median_log_cumulative - (sign > 0 ? working[own()] : 0));
      sum += sign * log_time;
      if (gradient == nullptr) continue;
      // A quantile moves by the change in log survival over t h(t).
      const TailProbabilities<double> tails = baseline->tails(log_time);
      const double weight = sign * std::exp(-log_time - tails.log_hazard);
      Vector slopes(typical.size());
      inner().log_likelihood(typical.data(), {.running = {{log_time}, {weight}}}, slopes.data(), Path::scalar);
      Vector::Map(gradient, slopes.size()) += slopes;
      if (sign > 0) gradient[own()] = weight * tails.log_survival;
    }
    return sum;
  }

 private:
  /// Beyond this cumulative hazard at entry, the likelihood is a difference of rounding errors.
  static constexpr double greatest_hazard_at_entry = 1e7;
};

}  // namespace

const Law& with_proportional_hazard(const Law& inner) { return wrapped<ProportionalHazard>(inner); }

}  // namespace hazardscope
