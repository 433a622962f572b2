#include "law_free/piecewise.hpp"

#include <bit>
#include <catch2/catch.hpp>
#include <cmath>

#include "law_free/change_points.hpp"

namespace hazardscope {
namespace {

/// A segment's likelihood times its rate to a power, integrated over the rate's prior by the midpoint rule in logs.
double integrated_segment(double failures, double exposure, double overall_rate, int power) {
  constexpr double step = 0.02;
  double total = 0;
  for (int i = -1500; i < 500; ++i) {
    const double rate = std::exp(i * step);
    const double wide = 20 * overall_rate;
    const double prior = 0.4 * (std::exp(-rate / overall_rate) / overall_rate + 0.6 * std::exp(-rate / wide) / wide);
    total += step * rate * prior * std::pow(rate, failures + power) * std::exp(-rate * exposure);
  }
  return total;
}

TEST_CASE("the piecewise recursion and its draws agree with an enumeration of every set of changes") {
  const std::vector<double> edges{0, 1, 2, 3, 4, 5, 6, 7, 8};
  const std::vector<double> positions{0, 0.1, 0.3, 0.35, 0.5, 0.6, 0.8, 0.95, 1};
  const std::vector<BinCounts> bins{{0, 9}, {0, 8}, {6, 7}, {7, 5}, {1, 6}, {0, 4}, {3, 2}, {2, 0.5}};
  const double overall_rate = 19 / 41.5;
  const double first_failure = 2.5;

  std::array<double, 7> prior{};
  std::array<double, 7> evidence{};
  std::array<std::array<double, 8>, 7> at_edge{};
  std::array<double, 7> last_rate{};
  for (unsigned set = 0; set < 256; set += 2) {
    const int changes = std::popcount(set);
    const bool has_two_early = (set & 6U) == 6U;
    if (changes > 6 || has_two_early) continue;
    double weight = 1;
    double likelihood = 1;
    double mean_rate = 0;
    std::size_t first = 0;
    PoissonCounts segment;
    for (std::size_t end = 1; end <= 8; ++end) {
      segment = segment + PoissonCounts{bins[end - 1].exact, bins[end - 1].exposure};
      if (end < 8 && (set >> end & 1U) == 0) continue;
      weight *= (positions[end] - positions[first]) * (end < 8 ? positions[end + 1] - positions[end - 1] : 1);
      const double own = integrated_segment(segment.failures, segment.exposure, overall_rate, 0);
      likelihood *= own;
      if (end == 8) mean_rate = integrated_segment(segment.failures, segment.exposure, overall_rate, 1) / own;
      segment = {};
      first = end;
    }
    prior[changes] += weight;
    evidence[changes] += weight * likelihood;
    last_rate[changes] += weight * likelihood * mean_rate;
    for (std::size_t edge = 1; edge < 8; ++edge) at_edge[changes][edge] += (set >> edge & 1U) * weight * likelihood;
  }

  PiecewiseModel model(edges, positions, first_failure, bins);
  const std::vector<double> found = model.condition_on(bins);
  const auto odds = [&](int changes) { return std::pow(0.6, changes) * evidence[changes] / prior[changes]; };
  double total = 0;
  for (int changes = 0; changes <= 6; ++changes) total += odds(changes);
  for (int changes = 0; changes <= 6; ++changes) CHECK(found[changes] == Approx(odds(changes) / total).epsilon(1e-9));

  constexpr int draws = 10000;
  Random random(3);
  BinnedHazard hazard;
  for (const std::size_t changes : {1, 3}) {
    std::array<double, 8> shares{};
    double mean_rate = 0;
    for (int i = 0; i < draws; ++i) {
      model.draw(changes, random, hazard);
      for (const std::size_t edge : changes_of(hazard)) shares[edge] += 1.0 / draws;
      mean_rate += hazard.rates.back() / draws;
    }
    for (std::size_t edge = 1; edge < 8; ++edge)
      CHECK(shares[edge] == Approx(at_edge[changes][edge] / evidence[changes]).margin(0.015));
    CHECK(mean_rate == Approx(last_rate[changes] / evidence[changes]).epsilon(0.02));
  }
}

}  // namespace
}  // namespace hazardscope
