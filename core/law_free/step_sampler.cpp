#include "law_free/step_sampler.hpp"

#include <algorithm>

#include "numerics/special.hpp"

namespace hazardscope {
namespace {

/// A chain that has not converged is followed by one that is longer by a factor, with all before it as warm-up.
/// It never has more sweeps than draws, so asking for more draws lets it run longer.
constexpr std::size_t warmup_sweeps = 8, first_sweeps = 32, sweep_growth = 4;
/// With this effective size a probability of 95% has a Monte Carlo error of 2 points at most.
constexpr double least_step_ess = 100, most_step_rhat = 1.05;
/// Mixing is measured on the rates of this many bins, spread over the ages.
constexpr std::size_t probed_bins = 5;
/// The p-value of the deviance below which the data count as overdispersed.
constexpr double misfit_p_value = 1e-4;
/// Enough draws to find the mean rates for that test.
constexpr std::size_t fit_draws = 50;

void add_draws(const StepModel& model, std::span<const double> probabilities, std::size_t count, Random& random,
               std::vector<BinnedHazard>& draws) {
  for (std::size_t i = 0; i < count; ++i)
    model.draw(weighted_choice(probabilities, random), random, draws.emplace_back());
}

/// The deviance for each bin about the draws' mean rates, if it is significantly large; otherwise 1.
double dispersion_of(std::span<const BinCounts> bins, const std::vector<BinnedHazard>& draws) {
  double deviance = 0;
  int watched = 0;
  for (std::size_t j = 0; j < bins.size(); ++j) {
    const auto [failures, exposure] = bins[j].as_poisson();
    if (exposure == 0) continue;
    double mean = 0;
    for (const BinnedHazard& draw : draws) mean += draw.rates[j] / static_cast<double>(draws.size());
    const double best = failures > 0 ? bins[j].log_likelihood(std::log(failures / exposure), failures / exposure) : 0;
    deviance += 2 * std::max(0.0, best - bins[j].log_likelihood(std::log(mean), mean));
    ++watched;
  }
  return deviance > watched && chi_squared_survival(deviance, watched) < misfit_p_value ? deviance / watched : 1;
}

StepSample independent_draws(StepModel& model, std::vector<BinCounts> bins, std::size_t draws, Random& random) {
  StepSample sample{.probabilities = model.condition_on(bins), .mixing = {1, static_cast<double>(draws)}};
  add_draws(model, sample.probabilities, fit_draws, random, sample.draws);
  sample.dispersion = dispersion_of(bins, sample.draws);
  if (const double by = sample.dispersion; by > 1) {
    for (BinCounts& bin : bins) bin = {bin.exact / by, bin.exposure / by, bin.grouped / by, bin.grouped_width / by};
    sample.probabilities = model.condition_on(bins);
  }
  sample.latest_probabilities = sample.probabilities;
  sample.draws.clear();
  add_draws(model, sample.probabilities, draws, random, sample.draws);
  return sample;
}

/// The worst among the probed rates and the event that the hazard turns.
Mixing worst_mixing(const std::vector<BinnedHazard>& draws) {
  Mixing worst{1, static_cast<double>(draws.size())};
  std::vector<double> series(draws.size());
  for (std::size_t probe = 0; probe <= probed_bins; ++probe) {
    for (std::size_t i = 0; i < draws.size(); ++i) {
      const auto& [rates, shape] = draws[i];
      const double turns = shape.log_turns.empty() ? 0 : 1;
      series[i] = probe == probed_bins ? turns : std::log(rates[(2 * probe + 1) * rates.size() / (2 * probed_bins)]);
    }
    const Mixing found = mixing_of(series, 1);
    // A series that never varies has no figures.
    if (found.ess > 0) worst = {std::max(worst.rhat, found.rhat), std::min(worst.ess, found.ess)};
  }
  return worst;
}

StepSample gibbs_draws(StepModel& model, const BinnedData& data, std::size_t draws, Random& random) {
  std::vector<double> probabilities = model.condition_on(data.expected());
  BinnedHazard current;
  const auto sweep = [&] {
    model.draw(weighted_choice(probabilities, random), random, current);
    probabilities = model.condition_on(data.imputed(current.rates, random));
  };
  for (std::size_t i = 0; i < warmup_sweeps; ++i) sweep();
  for (std::size_t sweeps = first_sweeps;; sweeps *= sweep_growth) {
    StepSample sample{.probabilities = std::vector<double>(probabilities.size()), .sweeps = sweeps};
    for (std::size_t i = 1; i <= sweeps; ++i) {
      sweep();
      for (std::size_t k = 0; k < probabilities.size(); ++k)
        sample.probabilities[k] += probabilities[k] / static_cast<double>(sweeps);
      add_draws(model, probabilities, i * draws / sweeps - sample.draws.size(), random, sample.draws);
    }
    sample.latest_probabilities = probabilities;
    sample.mixing = worst_mixing(sample.draws);
    sample.converged = sample.mixing.ess >= least_step_ess && sample.mixing.rhat < most_step_rhat;
    if (sample.converged || sweeps * sweep_growth > std::max(first_sweeps, draws)) return sample;
  }
}

}  // namespace

std::vector<BinCounts> usable_counts(std::vector<BinCounts> bins) {
  double exposure = 0;
  for (const BinCounts& bin : bins) {
    if (bin.failures() > 0) return bins;
    exposure += bin.exposure;
  }
  for (BinCounts& bin : bins) bin.exact = 0.5 * bin.exposure / exposure;
  return bins;
}

StepSample sample_steps(StepModel& model, const BinnedData& data, std::size_t draws, Random& random) {
  return data.is_complete() ? independent_draws(model, usable_counts(data.expected()), draws, random)
                            : gibbs_draws(model, data, draws, random);
}

}  // namespace hazardscope
