#include "data/smoothed_hazard.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/calculus.hpp"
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

double bandwidth_at(const std::vector<ExposureBin>& bins, double log_time, double failure_times) {
  const auto excess = [&](double log_width) {
    const double width = std::exp(log_width);
    double held = 0;
    for (const ExposureBin& bin : bins) {
      const double u = (bin.log_time - log_time) / width;
      if (bin.failure_times > 0 && std::abs(u) < kernel_reach) held += bin.failure_times * std::exp(-u * u / 2);
    }
    return held - failure_times;
  };
  const Sampled1d start{0, excess(0)};
  return std::exp(root_beyond(excess, start, start.y > 0 ? -1 : 1, 64, 1e-6).value_or(0));
}

struct LocalRate {
  double rate;
  /// The sandwich standard error of the log of the rate.
  double error;
};

LocalRate local_rate(const std::vector<ExposureBin>& bins, double log_time, double width) {
  struct Near {
    double u, weight, exposure;
  };
  std::vector<Near> near;
  double failures = 0;
  double failure_moment = 0;
  for (const ExposureBin& bin : bins) {
    const double u = (bin.log_time - log_time) / width;
    if (std::abs(u) > kernel_reach) continue;
    const double weight = std::exp(-u * u / 2);
    near.push_back({u, weight, bin.exposure});
    failures += weight * bin.failures;
    failure_moment += weight * bin.failures * u;
  }
  const auto moment = [&](double slope, int order) {
    double sum = 0;
    for (const auto& [u, weight, exposure] : near) {
      sum += weight * exposure * std::exp(slope * u) * (order == 0 ? 1 : order == 1 ? u : u * u);
    }
    return sum;
  };
  // The local likelihood is greatest where expected and observed failures have the same weighted mean age.
  const auto imbalance = [&](double slope) { return moment(slope, 1) / moment(slope, 0) - failure_moment / failures; };
  const Sampled1d level{0, imbalance(0)};
  const double slope = root_beyond(imbalance, level, level.y > 0 ? -1 : 1, 32, 1e-8).value_or(0);

  const double m0 = moment(slope, 0);
  const double m1 = moment(slope, 1) / m0;
  const double m2 = moment(slope, 2) / m0;
  double sandwich = 0;
  for (const auto& [u, weight, exposure] : near) {
    const double influence = weight * (m2 - m1 * u) / (m2 - m1 * m1);
    sandwich += influence * influence * exposure * std::exp(slope * u) / m0;
  }
  return {failures / m0, std::sqrt(sandwich / failures)};
}

}  // namespace

EmpiricalBand smoothed_hazard(const Observations& data, const std::vector<Drop>& drops, double z) {
  EmpiricalBand hazard;
  if (drops.size() < fewest_failure_times || !(drops.front().time > 0)) return hazard;
  const auto bins = exposure_bins(data, drops);
  const double failure_times = bandwidth_factor * std::pow(static_cast<double>(drops.size()), bandwidth_power);
  for (const double age : ages_across(drops, points_per_scale)) {
    const double log_time = std::log(age);
    const auto [scaled_rate, error] = local_rate(bins, log_time, bandwidth_at(bins, log_time, failure_times));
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
