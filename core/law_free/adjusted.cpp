#include "law_free/adjusted.hpp"

#include <bit>

namespace hazardscope {
namespace {

/// Sweeps take their coefficients from the rows of a Hadamard matrix of this order, one standard error to either side
/// along each axis. So few random draws would miss the posterior's mean and covariance; these have both exactly.
constexpr unsigned design_order = 32;

Vector signs_of(std::size_t sweep, Index size) {
  Vector signs(size);
  // Odd columns first, since none of them is the product of two others.
  for (Index k = 0; k < size; ++k) signs[k] = std::popcount(sweep & (2 * k % (design_order - 1) + 1)) % 2 == 0 ? 1 : -1;
  return signs;
}

}  // namespace

std::vector<double> mean_multipliers(const Spells& spells, const Vector& coefficients, std::span<const double> among) {
  std::vector<double> weights = spells.multipliers(coefficients);
  for (std::size_t i = 0; i < weights.size(); ++i) weights[i] *= among[i];
  std::vector<double> means = spells.exposures(weights);
  const std::vector<double> exposures = spells.exposures(among);
  for (std::size_t j = 0; j < means.size(); ++j)
    means[j] = means[j] > 0 && exposures[j] > 0 ? means[j] / exposures[j] : j > 0 ? means[j - 1] : 1;
  return means;
}

AdjustedSample sample_adjusted(StepModel& model, const BinnedData& data, CoxFit fit, std::size_t draws,
                               Random& random) {
  const Index size = fit.coefficients.size();
  const Matrix axes = fit.error_axes();
  const auto coefficients_at = [&](const Vector& errors) -> Vector { return fit.coefficients + product(axes, errors); };
  fit.spells.rebin(data.edges);
  const std::vector<double> everyone(fit.spells.all().size(), 1);
  std::vector<std::vector<double>> design;
  for (std::size_t sweep = 0; sweep < std::min<std::size_t>(design_order, std::bit_ceil<std::size_t>(2 * size));
       ++sweep)
    design.push_back(mean_multipliers(fit.spells, coefficients_at(signs_of(sweep, size)), everyone));

  std::vector<double> means = mean_multipliers(fit.spells, fit.coefficients, everyone);
  const auto rescaled = [&](std::vector<BinCounts> bins, double dispersion) {
    for (std::size_t j = 0; j < bins.size(); ++j) bins[j] = bins[j].with_rate_times(means[j]) / dispersion;
    return bins;
  };
  const std::vector<BinCounts> expected = data.expected();
  const std::vector<BinCounts> central = rescaled(expected, 1);
  const double dispersion =
      data.is_complete() ? dispersion_under(model, model.condition_on(central), central, random) : 1;
  std::size_t sweeps = 0;
  const auto impute = [&](std::span<const BinnedHazard> hazards) {
    std::vector<double> rates = hazards[0].rates;
    for (std::size_t j = 0; j < rates.size(); ++j) rates[j] *= means[j];
    means = design[sweeps++ % design.size()];
    return BinsByCause{rescaled(data.imputed(rates, random), dispersion)};
  };
  AdjustedSample sample{
      std::move(gibbs_draws(std::array{&model}, {rescaled(expected, dispersion)}, impute, draws, random)[0])};
  sample.steps.dispersion = dispersion;
  // A draw's coefficients lie on the same side of each axis as its sweep's, at a normal distance.
  for (std::size_t i = 0; i < draws; ++i) {
    Vector errors = signs_of(sweeps - sample.steps.sweeps + sweep_of(i, draws, sample.steps.sweeps), size);
    for (double& error : errors) error *= std::abs(random.normal());
    const Vector drawn = coefficients_at(errors).cwiseQuotient(fit.spells.spread);
    sample.coefficients.insert(sample.coefficients.end(), drawn.begin(), drawn.end());
  }
  return sample;
}

}  // namespace hazardscope
