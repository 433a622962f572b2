#include "laws/generic/likelihood.hpp"
#include "laws/wrappers/wrapper.hpp"

namespace hazardscope {
namespace {

/// log(t - threshold); minus infinity up to the threshold.
double log_time_since(double log_threshold, double log_time) {
  return log_time > log_threshold ? log_time + log1m_exp(log_threshold - log_time) : -infinity;
}

/// Its hazard is 0 up to the threshold. Its shape is that of the hazard from there on.
class DelayedLifetime final : public Lifetime {
 public:
  DelayedLifetime(std::unique_ptr<Lifetime> inner, double log_threshold)
      : inner_(std::move(inner)), log_threshold_(log_threshold) {}

  double log_pdf(double log_time) const override {
    return log_time > log_threshold_ ? inner_->log_pdf(since(log_time)) : -infinity;
  }

  TailProbabilities<double> tails(double log_time) const override {
    return log_time > log_threshold_ ? inner_->tails(since(log_time))
                                     : TailProbabilities<double>{-infinity, 0, -infinity};
  }

  /// Up to the threshold it keeps the sign with which the hazard starts, so that it has no false roots.
  double hazard_slope(double log_time) const override {
    const double log_age = std::max(since(log_time), log_threshold_ + log_epsilon);
    return inner_->hazard_slope(log_age) * std::exp(std::max(log_time, log_threshold_) - log_age);
  }

  double log_quantile(double log_cumulative) const override { return delayed(inner_->log_quantile(log_cumulative)); }

  HazardShape hazard_shape() const override {
    HazardShape shape = inner_->hazard_shape();
    for (double& log_time : shape.log_turns) log_time = delayed(log_time);
    return shape;
  }

  double tail_index() const override { return inner_->tail_index(); }

  std::vector<double> breakpoints() const override {
    std::vector<double> log_times = inner_->breakpoints();
    for (double& log_time : log_times) log_time = delayed(log_time);
    log_times.push_back(log_threshold_);
    return log_times;
  }

  Support support() const override {
    return {delayed(inner_->support().log_start), delayed(inner_->support().log_end)};
  }

 private:
  double since(double log_time) const { return log_time_since(log_threshold_, log_time); }
  double delayed(double log_age) const { return log_sum_exp(log_threshold_, log_age); }

  std::unique_ptr<Lifetime> inner_;
  double log_threshold_;
};

/// The rows with their ages counted from the threshold; nothing if a unit failed before it.
std::optional<Group> rows_since(double log_threshold, const Group& rows) {
  Group later;
  for (const auto kind : {&Group::failed, &Group::running, &Group::entered}) {
    const Ages& ages = rows.*kind;
    for (std::size_t i = 0; i < ages.size(); ++i) {
      if (ages.log_time[i] > log_threshold)
        (later.*kind).add(log_time_since(log_threshold, ages.log_time[i]), ages.count[i]);
    }
  }
  if (later.failed.size() < rows.failed.size()) return std::nullopt;
  for (const Interval& x : rows.intervals) {
    if (!(x.log_upper > log_threshold)) return std::nullopt;
    const double log_upper = log_time_since(log_threshold, x.log_upper);
    later.intervals.push_back(
        {log_time_since(log_threshold, x.log_lower), log_upper, std::min(x.log_width, log_upper), x.count});
  }
  return later;
}

/// The derivative of the rows' log-likelihood by the log of the threshold, which takes the same from every age.
double slope_by_threshold(const Lifetime& lifetime, double log_threshold, const Group& rows) {
  const auto of_survivor = [&](double log_age) { return std::exp(log_threshold + lifetime.tails(log_age).log_hazard); };
  const auto of_failure = [&](double log_age) {
    return of_survivor(log_age) - std::exp(log_threshold - log_age) * lifetime.hazard_slope(log_age);
  };
  const auto of_interval = [&](const Interval& x) {
    if (x.log_upper - x.log_lower < narrow_interval) return of_failure((x.log_lower + x.log_upper) / 2);
    const TailProbabilities<double> upper = lifetime.tails(x.log_upper);
    const bool from_start = x.log_lower == -infinity;
    const double log_probability = from_start ? upper.log_cdf : log_between(lifetime.tails(x.log_lower), upper);
    const auto flow = [&](double log_age) {
      return std::exp(log_threshold + lifetime.log_pdf(log_age) - log_probability);
    };
    return (from_start ? 0 : flow(x.log_lower)) - flow(x.log_upper);
  };
  double sum = 0;
  const auto& [failed, running, entered] = std::tie(rows.failed, rows.running, rows.entered);
  for (std::size_t i = 0; i < failed.size(); ++i) sum += failed.count[i] * of_failure(failed.log_time[i]);
  for (std::size_t i = 0; i < running.size(); ++i) sum += running.count[i] * of_survivor(running.log_time[i]);
  for (std::size_t i = 0; i < entered.size(); ++i) sum -= entered.count[i] * of_survivor(entered.log_time[i]);
  for (const Interval& x : rows.intervals) sum += x.count * of_interval(x);
  return sum;
}

class Threshold final : public Wrapper {
 public:
  /// The default prior is centred on a seventh of the typical time, and reaches from a negligible share to all of it.
  explicit Threshold(const Law& inner)
      : Wrapper(inner,
                ParameterSpec{.name = "threshold", .range = Range::non_negative, .time_power = 1, .prior = {-2, 2}}) {}

  std::unique_ptr<Lifetime> with(const double* working) const override {
    if (working[own()] == -infinity) return inner().with(working);
    return std::make_unique<DelayedLifetime>(inner().with(working), working[own()]);
  }

  double log_likelihood(const double* working, const Group& rows, double* gradient, Path path) const override {
    const double log_threshold = working[own()];
    if (gradient != nullptr) std::fill_n(gradient, parameters.size(), 0);
    if (log_threshold == -infinity) return inner().log_likelihood(working, rows, gradient, path);
    const std::optional<Group> later = rows_since(log_threshold, rows);
    if (!later || std::isnan(log_threshold)) return -infinity;
    if (gradient != nullptr) gradient[own()] = slope_by_threshold(*inner().with(working), log_threshold, *later);
    return inner().log_likelihood(working, *later, gradient, path);
  }
};

}  // namespace

const Law& with_threshold(const Law& inner) { return wrapped<Threshold>(inner); }

}  // namespace hazardscope
