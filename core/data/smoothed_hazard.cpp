#include "data/smoothed_hazard.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "numerics/calculus.hpp"
#include "numerics/elementary.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

/// A local slope and level need this many distinct failure times.
constexpr std::size_t fewest_failure_times = 5;
/// Of n distinct failure times the kernel holds factor * n^power. The power balances bias and variance; the factor errs
/// towards variance, which the band accounts for.
constexpr double bandwidth_power = 0.8;
constexpr double bandwidth_factor = 0.75;
/// The Gaussian kernel is taken as 0 beyond this many bandwidths.
constexpr double kernel_reach = 8;
/// Ages on each of the three scales of `ages_across`: for bins much narrower than any kernel, and for a smooth chart.
constexpr int bins_per_scale = 150;
constexpr int points_per_scale = 40;
/// Bins before the first failure and after the last. They widen outwards from the width of the inner ones, which is
/// reckoned on a span of log time no greater than `widest_log_span`.
constexpr int outer_bins = 40;
constexpr double outer_widening = 1.0 / 6;
constexpr double widest_log_span = 20;

struct ExposureBin {
  double log_time;
  double failures = 0, failure_times = 0;
  /// Time at risk, in units of the last failure time.
  double exposure = 0;
};

/// Ages from the first failure to the last, dense in time, in log time and where the failures are.
std::vector<double> ages_across(const std::vector<Drop>& drops, int each) {
  const double first = drops.front().time;
  const double last = drops.back().time;
  std::vector<double> ages{first, last};
  for (int i = 1; i < each; ++i) {
    const double share = static_cast<double>(i) / each;
    ages.push_back(std::exp(std::lerp(std::log(first), std::log(last), share)));
    ages.push_back(std::lerp(first, last, share));
    ages.push_back(drops[drops.size() * i / each].time);
  }
  ages = sorted(ages);
  ages.erase(std::unique(ages.begin(), ages.end()), ages.end());
  return ages;
}

std::vector<ExposureBin> exposure_bins(const Observations& data, const std::vector<Drop>& drops) {
  std::vector<double> edges = ages_across(drops, bins_per_scale);
  const double last = edges.back();
  // Time at risk before the first failure and after the last is evidence too.
  const double step = std::min(std::log(last) - std::log(edges.front()), widest_log_span) / (2 * bins_per_scale);
  const double first = edges.front();
  for (int i = 1; i <= outer_bins; ++i) {
    const double factor = std::exp(step * i * (1 + i * outer_widening));
    edges.push_back(first / factor);
    edges.push_back(last * factor);
  }
  edges = sorted(edges);

  std::vector<ExposureBin> bins;
  for (std::size_t b = 1; b < edges.size(); ++b) bins.push_back({(std::log(edges[b - 1]) + std::log(edges[b])) / 2});
  const auto bin_of = [&](double age) {
    return std::lower_bound(edges.begin() + 1, edges.end() - 1, age) - edges.begin() - 1;
  };
  std::vector<double> leaving(bins.size());
  const auto watch_until = [&](double age, double count) {
    if (age <= edges.front()) return;
    const auto b = bin_of(age);
    leaving[b] += count;
    bins[b].exposure += count * ((std::min(age, edges.back()) - edges[b]) / last);
  };
  for (std::size_t i = 0; i < data.size(); ++i) {
    const Row row = data.row(i);
    watch_until(row.lower, row.count);
    watch_until(row.entry, -row.count);
  }
  double passing = 0;
  for (std::size_t b = bins.size(); b-- > 0;) {
    bins[b].exposure = std::max(0.0, bins[b].exposure + passing * ((edges[b + 1] - edges[b]) / last));
    passing += leaving[b];
  }
  for (const Drop& drop : drops) {
    ExposureBin& bin = bins[bin_of(drop.time)];
    bin.failures += drop.failed;
    ++bin.failure_times;
  }
  return bins;
}

/// The bins within a Gaussian kernel's reach of an age.
class Kernel {
 public:
  Kernel(std::span<const ExposureBin> all, double log_time, double width) {
    const auto first_past = [&](double limit) {
      return std::partition_point(all.begin(), all.end(), [&](const ExposureBin& bin) { return bin.log_time < limit; });
    };
    bins = {first_past(log_time - kernel_reach * width), first_past(log_time + kernel_reach * width)};
    u.resize(bins.size());
    for (std::size_t i = 0; i < bins.size(); ++i) u[i] = (bins[i].log_time - log_time) / width;
    plain = weights(0);
  }

  /// Each bin's weight, times exp(slope * u).
  std::vector<double> weights(double slope) const {
    std::vector<double> found = u;
    for (double& x : found) x *= slope - x / 2;
    exp_each(found);
    return found;
  }

  /// The sums of weight * amount * u^k, for k = 0, 1 and 2.
  std::array<double, 3> moments(double ExposureBin::*amount, double slope = 0) const {
    const std::vector<double> weight = slope == 0 ? plain : weights(slope);
    std::array<double, 3> sums{};
    for (std::size_t i = 0; i < bins.size(); ++i) {
      const double term = weight[i] * bins[i].*amount;
      sums = {sums[0] + term, sums[1] + term * u[i], sums[2] + term * u[i] * u[i]};
    }
    return sums;
  }

  std::span<const ExposureBin> bins;
  /// Each bin's distance from the age, in bandwidths.
  std::vector<double> u;
  /// Its weight with no slope.
  std::vector<double> plain;
};

/// The root of a rising function whose value and slope at x are known. Newton's step, made a little too long, brackets
/// it closely.
std::optional<double> root_of_rising(Curve f, Sampled1d start, double slope, double reach, double tolerance) {
  constexpr double overshoot = 1.1;
  const double length = overshoot * std::abs(start.y / slope);
  const double step = length < 1 ? std::max(length, tolerance) : 1;
  return root_beyond(f, start, start.y > 0 ? -step : step, reach, tolerance);
}

/// The log of the bandwidth whose kernel holds this many failure times. The search starts from `guess`.
double log_bandwidth_at(std::span<const ExposureBin> bins, double log_time, double failure_times, double guess) {
  const auto held = [&](double log_width) {
    return Kernel(bins, log_time, std::exp(log_width)).moments(&ExposureBin::failure_times);
  };
  const auto excess = [&](double log_width) { return held(log_width)[0] - failure_times; };
  const std::array start = held(guess);
  return root_of_rising(excess, {guess, start[0] - failure_times}, start[2], 64, 1e-6).value_or(0);
}

struct LocalRate {
  double rate;
  /// The sandwich standard error of the log of the rate.
  double error;
};

LocalRate local_rate(const Kernel& kernel) {
  const std::array observed = kernel.moments(&ExposureBin::failures);
  const double failures = observed[0];
  // The local likelihood is greatest where expected and observed failures have the same weighted mean age.
  const auto expected_at = [&](double slope) {
    const auto [sum, first, second] = kernel.moments(&ExposureBin::exposure, slope);
    return std::array{sum, first / sum, second / sum};
  };
  const double mean = observed[1] / failures;
  const auto imbalance = [&](double slope) { return expected_at(slope)[1] - mean; };
  const std::array level = expected_at(0);
  const double slope =
      root_of_rising(imbalance, {0, level[1] - mean}, level[2] - level[1] * level[1], 32, 1e-8).value_or(0);

  const auto [m0, m1, m2] = expected_at(slope);
  const std::vector<double> tilted = kernel.weights(slope);
  double sandwich = 0;
  for (std::size_t i = 0; i < tilted.size(); ++i) {
    const double influence = (m2 - m1 * kernel.u[i]) / (m2 - m1 * m1);
    sandwich += influence * influence * kernel.plain[i] * tilted[i] * kernel.bins[i].exposure / m0;
  }
  return {failures / m0, std::sqrt(sandwich / failures)};
}

}  // namespace

EmpiricalBand smoothed_hazard(const Observations& data, const std::vector<Drop>& drops, double z) {
  EmpiricalBand hazard;
  if (drops.size() < fewest_failure_times || !(drops.front().time > 0)) return hazard;
  const auto bins = exposure_bins(data, drops);
  const double failure_times = bandwidth_factor * std::pow(static_cast<double>(drops.size()), bandwidth_power);
  std::vector<ExposureBin> with_failures = bins;
  std::erase_if(with_failures, [](const ExposureBin& bin) { return bin.failure_times == 0; });
  double log_width = 0;
  for (const double age : ages_across(drops, points_per_scale)) {
    const double log_time = std::log(age);
    log_width = log_bandwidth_at(with_failures, log_time, failure_times, log_width);
    const auto [scaled_rate, error] = local_rate({bins, log_time, std::exp(log_width)});
    const double rate = scaled_rate / drops.back().time;
    const double factor = std::exp(z * error);
    if (!std::isfinite(rate * factor)) continue;
    hazard.time.push_back(age);
    hazard.estimate.push_back(rate);
    hazard.lower.push_back(rate / factor);
    hazard.upper.push_back(rate * factor);
  }
  return hazard;
}

}  // namespace hazardscope
