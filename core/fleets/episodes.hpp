#pragma once

#include "fleets/lexis.hpp"
#include "numerics/random.hpp"

/// An age-period-cohort model whose period and cohort effects are a few episodes: stretches of dates over which the
/// hazard has another level. The rate in each bin of age is free, and is integrated out, which leaves Cox's partial
/// likelihood. So whatever age could explain, it does.
namespace hazardscope {

/// A steady trend is the same on either clock, since date = batch + age, and so is a kind of its own.
inline constexpr std::size_t drift_kind = 2;

/// Multiplies the hazard over bins `first` to `end` of one clock. Episodes may overlap. A drift has no bins: its ratio
/// is that of the last batch to the first.
struct Episode {
  /// A clock, or `drift_kind`.
  std::size_t kind;
  std::size_t first = 0, end = 0;
  double log_ratio = 0;
};

struct EpisodeDraw {
  std::vector<Episode> episodes;
  /// Up to a constant, with each ratio taken to about a third on the log scale.
  double log_posterior;
};

/// Where a batch's start lies, from -1/2 for the first to 1/2 for the last.
double drift_position(const Lexis& lexis, std::size_t batch);

/// A drift is put on the batches: that leaves to age the hazard which any one unit lives through.
ClockMultipliers multipliers_of(const Lexis& lexis, std::span<const Episode> episodes);

/// Trans-dimensional MCMC, in several annealed chains. The likelihood is tempered by `dispersion`.
std::vector<EpisodeDraw> sample_episodes(const Lexis& lexis, double dispersion, Random& random);

}  // namespace hazardscope
