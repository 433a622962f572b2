#include "bayes/bands.hpp"

#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

void extend(CredibleBand& band, std::vector<double>& logs, double level) {
  // Only a draw whose parameters overflow gives NaN; it has left the curve's range.
  for (double& x : logs) x = std::isnan(x) ? -infinity : x;
  const std::vector<double> ascending = sorted(logs);
  band.median.push_back(std::exp(quantile_of_sorted(ascending, 0.5)));
  band.lower.push_back(std::exp(quantile_of_sorted(ascending, (1 - level) / 2)));
  band.upper.push_back(std::exp(quantile_of_sorted(ascending, (1 + level) / 2)));
}

}  // namespace

CredibleBands credible_bands(const BandRequest& request) {
  std::vector<std::unique_ptr<Lifetime>> lifetimes;
  for (const DrawTable& source : request.sources) source.add_lifetimes(lifetimes);
  std::vector<double> hazard(lifetimes.size());
  std::vector<double> survival(lifetimes.size());
  std::vector<double> density(lifetimes.size());
  CredibleBands bands;
  for (const double time : request.times) {
    const double log_time = std::log(time);
    for (std::size_t i = 0; i < lifetimes.size(); ++i) {
      const Tails<double> tails =
          time > 0 ? lifetimes[i]->tails(log_time) : Tails<double>{-infinity, 0, lifetimes[i]->at(0).hazard};
      hazard[i] = tails.log_hazard;
      survival[i] = tails.log_survival;
      density[i] = tails.log_hazard + tails.log_survival;
    }
    extend(bands.hazard, hazard, request.level);
    extend(bands.survival, survival, request.level);
    extend(bands.density, density, request.level);
  }
  return bands;
}

}  // namespace hazardscope
