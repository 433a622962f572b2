#include "bayes/bands.hpp"

#include "numerics/selection.hpp"

namespace hazardscope {
namespace {

void extend(CredibleBand& band, std::vector<double>& logs, double level) {
  // Only a draw whose parameters overflow gives NaN; it has left the curve's range.
  for (double& x : logs) x = std::isnan(x) ? -infinity : x;
  const std::vector<double> found = quantiles_of(logs, std::array{(1 - level) / 2, 0.5, (1 + level) / 2});
  band.lower.push_back(std::exp(found[0]));
  band.median.push_back(std::exp(found[1]));
  band.upper.push_back(std::exp(found[2]));
}

void tails_at(const VectorisedLaw& draws, double time, double* log_survivals, double* log_hazards) {
  if (time > 0) return draws.tails(std::log(time), log_survivals, log_hazards);
  for (std::size_t i = 0; i < draws.size(); ++i) {
    log_survivals[i] = 0;
    log_hazards[i] = draws.lifetime(i).at(0).hazard;
  }
}

}  // namespace

CredibleBands credible_bands(const BandRequest& request) {
  std::vector<VectorisedLaw> sources;
  std::size_t count = 0;
  for (const DrawTable& source : request.sources) count += sources.emplace_back(source.ensemble()).size();
  std::vector<double> hazard(count);
  std::vector<double> survival(count);
  std::vector<double> density(count);
  CredibleBands bands;
  for (const double time : request.times) {
    std::size_t first = 0;
    for (const VectorisedLaw& source : sources) {
      tails_at(source, time, survival.data() + first, hazard.data() + first);
      first += source.size();
    }
    for (std::size_t i = 0; i < count; ++i) density[i] = hazard[i] + survival[i];
    extend(bands.hazard, hazard, request.level);
    extend(bands.survival, survival, request.level);
    extend(bands.density, density, request.level);
  }
  return bands;
}

}  // namespace hazardscope
