#include "bayes/compressed_chain.hpp"

#include <algorithm>

#include "data/compression.hpp"
#include "model/likelihood.hpp"

namespace hazardscope {
namespace {

struct CompressedChainTuning {
  /// A short chain on the coarsest data shows where the posterior lies, for about 3% of the work.
  static constexpr SamplerSettings pilot{.draws = 64, .independence_steps = 1};
  /// The pilot reaches less far than the chain will, so it is held to a tolerance that is this much stricter.
  static constexpr double pilot_margin = 8;
  /// For each group: several times what a smooth law needs.
  static constexpr std::size_t fine_rows = 512;
  /// A component's centre that is this far below every draw, in log density, holds no mass.
  static constexpr double negligible = 10;
  /// With fewer steps in each draw, a surrogate would leave most of the work to its correction.
  static constexpr double steps_for_surrogate = 4;
  /// A chain that may have to be made again counts for this much of the progress.
  static constexpr double provisional_progress = 0.2;
};

std::vector<Vector> outermost_draws(std::span<const double> draws, Index size) {
  std::vector<Vector> outermost(2 * size, Vector::Map(draws.data(), size));
  for (std::size_t i = 0; i < draws.size(); i += size) {
    const auto point = Vector::Map(&draws[i], size);
    for (Index j = 0; j < size; ++j) {
      if (point[j] < outermost[2 * j][j]) outermost[2 * j] = point;
      if (point[j] > outermost[2 * j + 1][j]) outermost[2 * j + 1] = point;
    }
  }
  return outermost;
}

/// Whether a batch of draws gets other values than one draw does.
bool interpolates(const Target& target) {
  const std::vector<Group>& groups = target.model().sample().groups;
  return std::any_of(groups.begin(), groups.end(),
                     [](const Group& group) { return group.interpolation_points > 0 && !group.intervals.empty(); });
}

double cost_of(const Target& target) { return static_cast<double>(evaluations_for(target.model().sample())); }

std::optional<CompressedTarget> compressed_unchecked(const Target& target, std::size_t rows) {
  auto found = coarsest_compression(target.model().sample(), rows, [](const Sample& /*any*/) { return true; });
  if (!found) return std::nullopt;
  return CompressedTarget{target.with_sample(std::move(found->sample)), 0, found->rows};
}

}  // namespace

CompressionCheck::CompressionCheck(const Target& target, std::span<const double> draws, const Mixture& proposal)
    : target_(target) {
  const auto add = [&](const Vector& point, double least) {
    if (std::find(points_.begin(), points_.end(), point) != points_.end()) return;
    const double log_density = target(point, nullptr);
    if (log_density < least) return;
    points_.push_back(point);
    log_densities_.push_back(log_density);
  };
  for (const Vector& point : outermost_draws(draws, proposal.dimension())) add(point, -infinity);
  const double least =
      *std::min_element(log_densities_.begin(), log_densities_.end()) - CompressedChainTuning::negligible;
  for (const Component& component : proposal.components()) add(component.ellipsoid.centre(), least);
}

std::optional<double> CompressionCheck::offset_of(const Target& compressed, double tolerance) const {
  std::vector<double> in_batches(points_.size());
  const bool differs = interpolates(compressed);
  if (differs) compressed(points_, in_batches);
  double least = infinity;
  double most = -infinity;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    const double alone = compressed(points_[i], nullptr);
    for (const double log_density : {alone, differs ? in_batches[i] : alone}) {
      const double error = log_densities_[i] - log_density;
      least = std::min(error, least);
      most = std::max(error, most);
      if (!(most - least < tolerance)) return std::nullopt;
    }
  }
  return (least + most) / 2;
}

std::optional<CompressedTarget> CompressionCheck::coarsest(double tolerance, std::size_t least_rows) const {
  double offset = 0;
  auto found = coarsest_compression(
      target_.model().sample(), std::max(least_rows, least_compressed_rows(target_.model())), [&](const Sample& small) {
        const auto constant = offset_of(target_.with_sample(small), tolerance);
        offset = constant.value_or(0);
        return constant.has_value();
      });
  if (!found) return std::nullopt;
  return CompressedTarget{target_.with_sample(std::move(found->sample)), offset, found->rows};
}

bool may_compress(const Target& target) {
  return may_compress(target.model().sample(), least_compressed_rows(target.model()));
}

std::optional<CompressedTarget> finely_compressed(const Target& target) {
  const std::size_t rows = CompressedChainTuning::fine_rows * target.model().sample().groups.size();
  if (has_sharp_features(target.model()) || target.model().sample().size() < 4 * rows) return std::nullopt;
  return compressed_unchecked(target, rows);
}

CompressingSampler::CompressingSampler(const Target& target)
    : target_(target),
      fine_(finely_compressed(target)),
      coarsest_(compressed_unchecked(reference(), least_compressed_rows(target.model()))) {}

CompressedChain CompressingSampler::chain(const Mixture& proposal, const Ellipsoid& laplace,
                                          const SamplerSettings& settings, const Random& random,
                                          Progress progress) const {
  using Tuning = CompressedChainTuning;
  const double steps =
      settings.method == Method::independence ? settings.independence_steps * (1 + settings.random_walk_ratio) : 0;
  std::optional<CompressedTarget> surrogate;
  const auto run = [&](const Target& density, double share) -> CompressedChain {
    const bool corrects = surrogate && 2 * cost_of(surrogate->target) < cost_of(density);
    Random stream = random;
    return {run_chain(
                density, proposal, laplace, settings, stream, [&](double done) { progress(share * done); },
                corrects ? std::optional<LogDensity>(std::in_place, surrogate->target) : std::nullopt),
            corrects ? cost_of(surrogate->target) + cost_of(density) / steps : cost_of(density)};
  };
  if (!coarsest_ && !fine_) return run(target_, 1);

  Random pilot_stream(Random(random).bits());
  const Chain pilot = run_chain(coarsest_ ? coarsest_->target : reference(), proposal, laplace, Tuning::pilot,
                                pilot_stream, [](double /*done*/) {});
  const CompressionCheck on_pilot(reference(), pilot.points, proposal);
  std::optional<CompressedTarget> next = on_pilot.coarsest(compression_tolerance / Tuning::pilot_margin);
  if (!next) next = fine_;
  if (steps >= Tuning::steps_for_surrogate) {
    surrogate = on_pilot.coarsest(proposal_tolerance);
    if (surrogate && interpolates(surrogate->target)) surrogate.reset();
    // Sharp features are where a check after the fact fails. If corrections to all the rows are cheap, none is needed.
    const bool is_cheap = surrogate && 2 * cost_of(surrogate->target) < cost_of(target_) &&
                          cost_of(target_) < steps * cost_of(surrogate->target);
    if (is_cheap && has_sharp_features(target_.model())) next.reset();
  }
  while (next) {
    CompressedChain found = run(next->target, Tuning::provisional_progress);
    const CompressionCheck on_chain(target_, found.chain.points, proposal);
    if (const auto offset = on_chain.offset_of(next->target, compression_tolerance)) {
      for (double& log_density : found.chain.log_density) log_density += *offset;
      return found;
    }
    next = on_chain.coarsest(compression_tolerance / 2, 2 * next->rows);
  }
  return run(target_, 1);
}

}  // namespace hazardscope
