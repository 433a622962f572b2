#include "bayes/tuned_proposal.hpp"

#include "bayes/cluster_modes.hpp"
#include "bayes/prior_draws.hpp"
#include "mcmc/modes.hpp"
#include "numerics/fault.hpp"

namespace hazardscope {
namespace {

/// Whether the model has ordered components, several terms with a time scale each, a threshold or a cure fraction.
bool has_parts(const Model& model) {
  if (model.free_parameter(Role::threshold) || model.free_parameter(Role::cure)) return true;
  int scales = 0;
  for (const ParameterSpec& spec : model.law().parameters) {
    if (spec.above >= 0) return true;
    if (spec.time_power != 0) ++scales;
  }
  return scales > 1;
}

Proposal grown_from(const std::vector<Component>& modes, const Target& target, LogDensity density,
                    std::span<const double> visited, int effort, Random& random) {
  // Laplace's weights are rough, so light modes start with more than their share.
  std::vector<Component> seeds = modes;
  for (Component& seed : seeds) seed.weight += 0.1;
  // A wide prior leaves long ridges, as does a part that the data can do without. Their far ends can hold much mass.
  const bool parts = has_parts(target.model());
  for (Index i = 0; i < target.coordinates().size(); ++i) {
    const Index j = target.model().free()[i];
    if (!target.model().layout().is_coefficient(j) && (parts || target.stated(j)))
      add_ridge(seeds, density, modes[0].ellipsoid, i);
  }
  return fit_proposal(density, Mixture(seeds), visited, effort + (parts || seeds.size() > modes.size() ? 1 : 0),
                      random);
}

/// Intervals condense less exactly than times do, and shift every height.
bool has_intervals(const Sample& sample) {
  return std::any_of(sample.groups.begin(), sample.groups.end(), [](const Group& x) { return !x.intervals.empty(); });
}

/// A condensed target that keeps the height of every mode, if there is one much smaller than the whole.
std::optional<Target> compressed_for_proposal(const Target& target, const std::vector<Component>& modes, int effort) {
  const Sample& sample = target.model().sample();
  std::size_t rows = static_cast<std::size_t>(effort) * (has_intervals(sample) ? 5 * many_rows : many_rows);
  for (; 2 * rows <= sample.size() && sample.groups.size() <= 20; rows *= 3) {
    const Target binned = target.compressed(rows);
    const auto is_kept = [&](const Component& mode) {
      return std::abs(binned(mode.ellipsoid.centre(), nullptr) - target(mode.ellipsoid.centre(), nullptr)) < 0.1;
    };
    if (has_intervals(sample) || std::all_of(modes.begin(), modes.end(), is_kept)) return binned;
  }
  return std::nullopt;
}

}  // namespace

SamplerSettings TunedProposal::schedule() const {
  const auto independence_steps = static_cast<int>(std::min(std::ceil(std::pow(proposal.efficiency, -1.5)), 16.0));
  return {.independence_steps = independence_steps, .random_walk_ratio = proposal.efficiency > 0.65 ? 0.125 : 0.5};
}

TunedProposal tune_proposal(const Target& target, std::span<const double> visited, int effort, Random& random) {
  const Law& law = target.model().law();
  const std::size_t count =
      static_cast<std::size_t>(effort) * law.parameters.size() * (has_parts(target.model()) ? 8 : 2);
  const Target rough = target.compressed(many_rows);
  const std::vector<Component> modes =
      find_modes(rough, target, PriorDraws(rough, true).starts(count, random), cluster_modes(target, rough));
  if (modes.empty()) throw Fault("impossible-data");
  const std::optional<Target> compressed = compressed_for_proposal(target, modes, effort);
  const Target& binned = compressed ? *compressed : target;
  if (!compressed || !has_intervals(target.model().sample()))
    return {modes, grown_from(modes, target, binned, visited, effort, random)};
  // Tilted to have the same slope at the mode, condensed intervals shape the proposal as well as all the rows would.
  const Vector& mode = modes[0].ellipsoid.centre();
  Vector tilt = Vector::Zero(mode.size());
  Vector own = tilt;
  target(mode, &tilt);
  binned(mode, &own);
  tilt -= own;
  const auto tilted = [&](const Vector& point, Vector* gradient) {
    const double value = binned(point, gradient) + tilt.dot(point - mode);
    if (gradient != nullptr && value > -infinity) *gradient += tilt;
    return value < infinity ? value : -infinity;
  };
  return {modes, grown_from(modes, target, tilted, visited, effort, random)};
}

}  // namespace hazardscope
