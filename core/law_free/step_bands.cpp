#include "law_free/step_bands.hpp"

#include <algorithm>

#include "law_free/bins.hpp"
#include "numerics/elementary.hpp"
#include "numerics/selection.hpp"

namespace hazardscope {
namespace {

void add_quantiles(CredibleBand& band, std::vector<double>& values, double level) {
  const std::vector<double> found = quantiles_of(values, std::array{(1 - level) / 2, 0.5, (1 + level) / 2});
  band.lower.push_back(found[0]);
  band.median.push_back(found[1]);
  band.upper.push_back(found[2]);
}

}  // namespace

CredibleBands step_bands(const std::vector<double>& edges, const std::vector<BinnedHazard>& draws, WithinBins within,
                         std::span<const double> times, double level) {
  CredibleBands bands;
  if (times.empty()) return bands;
  const std::size_t bins = edges.size() - 1;
  const std::size_t count = draws.size();
  // Bin after bin: each draw's rate, and its cumulative hazard at the bin's start.
  std::vector<double> rates(bins * count);
  std::vector<double> cumulative(bins * count);
  for (std::size_t i = 0; i < count; ++i) {
    double total = 0;
    for (std::size_t j = 0; j < bins; ++j) {
      rates[j * count + i] = draws[i].rates[j];
      cumulative[j * count + i] = total;
      total += draws[i].rates[j] * (edges[j + 1] - edges[j]);
    }
  }
  const auto middle = [&](std::size_t j) { return edges[j] / 2 + edges[j + 1] / 2; };
  std::vector<double> hazard(count);
  std::vector<double> survival(count);
  std::vector<double> density(count);
  for (const double time : times) {
    const std::size_t j = bin_holding(edges, time);
    const std::size_t other = time < middle(j) ? std::max<std::size_t>(j, 1) - 1 : std::min(j + 1, bins - 1);
    const double pull =
        within == WithinBins::joined && other != j ? (time - middle(j)) / (middle(other) - middle(j)) : 0;
    const double own = time < edges[0] ? 0 : 1 - pull;
    const double lived = std::max(time - edges[j], 0.0);
    for (std::size_t i = 0; i < count; ++i) {
      hazard[i] = own * rates[j * count + i] + pull * rates[other * count + i];
      survival[i] = -cumulative[j * count + i] - rates[j * count + i] * lived;
    }
    exp_each(survival);
    for (std::size_t i = 0; i < count; ++i) density[i] = hazard[i] * survival[i];
    add_quantiles(bands.hazard, hazard, level);
    add_quantiles(bands.survival, survival, level);
    add_quantiles(bands.density, density, level);
  }
  return bands;
}

}  // namespace hazardscope
