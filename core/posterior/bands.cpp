#include "posterior/bands.hpp"

#include "numerics/selection.hpp"

namespace hazardscope {
namespace {

/// Bands rest on as many draws as make this many values, but on no fewer than the least.
constexpr double band_values = 200'000, least_band_draws = 2000;

void extend(CredibleBand& band, std::vector<double>& logs, double level) {
  // Only a draw whose parameters overflow gives NaN; it has left the curve's range.
  for (double& x : logs) x = std::isnan(x) ? -infinity : x;
  const std::vector<double> found = quantiles_of(logs, std::array{(1 - level) / 2, 0.5, (1 + level) / 2});
  band.lower.push_back(std::exp(found[0]));
  band.median.push_back(std::exp(found[1]));
  band.upper.push_back(std::exp(found[2]));
}

}  // namespace

CredibleBands credible_bands(const BandRequest& request) {
  const std::unique_ptr<LifetimeDraws> draws = lifetime_draws(request.draws);
  const double wanted = std::ceil(std::max(band_values / static_cast<double>(request.grid_size), least_band_draws));
  DrawSet set;
  draws->add_to(set, std::min(static_cast<std::size_t>(wanted), draws->size()), request.covariates);
  const std::size_t count = set.size();
  std::vector<double> hazard(count);
  std::vector<double> survival(count);
  std::vector<double> density(count);
  CredibleBands bands;
  for (const double time : request.times) {
    set.tails(time, survival.data(), hazard.data());
    for (std::size_t i = 0; i < count; ++i) density[i] = hazard[i] + survival[i];
    extend(bands.hazard, hazard, request.level);
    extend(bands.survival, survival, request.level);
    extend(bands.density, density, request.level);
  }
  return bands;
}

}  // namespace hazardscope
