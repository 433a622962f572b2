#include "data/smoothed_hazard.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/calculus.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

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
  std::vector<double> edges = ages_across(drops, 150);
  const double last = edges.back();
  // Time at risk before the first failure and after the last is evidence too.
  const double step = std::min(std::log(last) - std::log(edges.front()), 20.0) / 300;
  const double first = edges.front();
  for (int i = 1; i <= 40; ++i) {
    const double factor = std::exp(step * i * (1 + i / 6.0));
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
      if (bin.failure_times > 0 && std::abs(u) < 8) held += bin.failure_times * std::exp(-u * u / 2);
    }
    return held - failure_times;
  };
  const Sampled1d start{0, excess(0)};
  return std::exp(root_beyond(excess, start, start.y > 0 ? -1 : 1, 64, 1e-6).value_or(0));
}

struct LocalRate {
  double rate;
  /// Of the log of the rate.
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
    if (std::abs(u) > 8) continue;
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
  if (drops.size() < 5 || !(drops.front().time > 0)) return hazard;
  const auto bins = exposure_bins(data, drops);
  // The power 4/5 balances bias and variance; the factor errs towards variance, which the band accounts for.
  const double failure_times = 0.75 * std::pow(static_cast<double>(drops.size()), 0.8);
  for (const double age : ages_across(drops, 40)) {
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
