#include "mcmc/proposal.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "mcmc/mixture_fit.hpp"
#include "mcmc/proposer.hpp"
#include "numerics/log_space.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

/// Twice this, and a few wide ones, must stay within `Mixture::most_components`.
constexpr std::size_t most_fitted = 15;

/// Adds wide copies, of the whole and of each part, so that no tail is left much thinner than the target's.
Mixture defended(const Mixture& mixture, double share, bool each_part) {
  std::vector<Component> parts = mixture.components();
  const double stretch = 1 + 2 / std::sqrt(static_cast<double>(mixture.dimension()));
  const auto add = [&](double weight, const Ellipsoid& shape) {
    parts.push_back({weight, {shape.centre(), stretch * shape.factor()}});
  };
  // Light components lie at the frontier, which is where more draws teach most.
  for (Component& part : parts) part.weight += share / static_cast<double>(parts.size());
  add(share, mixture.overall());
  if (each_part) {
    for (const Component& part : mixture.components()) {
      add(share / static_cast<double>(mixture.components().size()), part.ellipsoid);
    }
  }
  return Mixture(std::move(parts));
}

/// Turns log weights into weights that sum to 1, and returns their effective number.
double normalise(std::span<double> weights, double log_cap = infinity) {
  const double top = std::min(log_cap, *std::max_element(weights.begin(), weights.end()));
  if (top == -infinity) return 0;
  double sum = 0;
  double squares = 0;
  for (double& weight : weights) {
    weight = std::exp(std::min(weight - top, 0.0));
    sum += weight;
    squares += weight * weight;
  }
  for (double& weight : weights) weight /= sum;
  return sum * sum / squares;
}

/// Every point drawn so far, weighed as a draw from the average of all the proposals used.
class Survey {
 public:
  Survey(LogDensity target, Index dimension) : target_(target), cloud_{dimension} {}

  /// Draws a batch, and returns its efficiency.
  double extend(const Mixture& proposal, std::size_t count, Random& random) {
    for (std::size_t i = 0; i < log_target_.size(); ++i) {
      log_proposal_[i] = log_sum_exp(log_proposal_[i], proposal.log_density(cloud_.point(i)));
    }
    std::vector<double> weights;
    Proposer proposer(target_, proposal);
    for (std::size_t i = 0; i < count; ++i) {
      auto [point, log_density, cover] = proposer.next(random);
      for (const double x : point) cloud_.points.push_back(x);
      log_target_.push_back(log_density);
      weights.push_back(log_density - cover);
      for (const Mixture& earlier : used_) cover = log_sum_exp(cover, earlier.log_density(point.data()));
      log_proposal_.push_back(cover);
    }
    used_.push_back(proposal);
    return normalise(weights) / static_cast<double>(count);
  }

  /// The largest weights are clipped while they are few enough to leave nothing to fit to.
  const Cloud& cloud() {
    std::vector<double> log_weights = log_target_;
    for (std::size_t i = 0; i < log_weights.size(); ++i) log_weights[i] -= log_proposal_[i];
    cloud_.weights = log_weights;
    const auto enough = static_cast<std::size_t>(20 + 5 * cloud_.dimension);
    const double effective = normalise(cloud_.weights);
    if (effective == 0) {
      cloud_.weights.assign(log_weights.size(), 0);
    } else if (effective < static_cast<double>(enough)) {
      const double cap = sorted(log_weights)[log_weights.size() - enough];
      cloud_.weights = log_weights;
      normalise(cloud_.weights, cap > -infinity ? cap : infinity);
    }
    return cloud_;
  }

  /// Where the target most exceeds the mixture, among points that carry some weight.
  const double* thinnest(const Mixture& mixture) const {
    std::size_t worst = 0;
    double most = -infinity;
    for (std::size_t i = 0; i < log_target_.size(); ++i) {
      const double excess = 2 * log_target_[i] - log_proposal_[i] - mixture.log_density(cloud_.point(i));
      if (excess > most) {
        most = excess;
        worst = i;
      }
    }
    return cloud_.point(worst);
  }

 private:
  LogDensity target_;
  Cloud cloud_;
  std::vector<double> log_target_, log_proposal_;
  std::vector<Mixture> used_;
};

/// With a new component at the point, shaped like the one that holds it now. The lightest gives way if need be.
Mixture grown(const Mixture& mixture, const double* point) {
  std::array<double, Mixture::most_components> shares{};
  mixture.log_density(point, shares.data());
  std::vector<Component> parts = mixture.components();
  const auto holder = static_cast<std::size_t>(std::max_element(shares.begin(), shares.end()) - shares.begin());
  const Component added{0.05, {Vector::Map(point, mixture.dimension()), 0.8 * parts[holder].ellipsoid.factor()}};
  if (parts.size() < most_fitted) {
    parts.push_back(added);
  } else {
    *std::min_element(parts.begin(), parts.end(), [](auto& a, auto& b) { return a.weight < b.weight; }) = added;
  }
  return Mixture(std::move(parts));
}

/// With components where an earlier run stayed longest for the cover that it had.
Mixture covering(Mixture mixture, LogDensity target, std::span<const double> visited) {
  Cloud cloud{mixture.dimension(), {visited.begin(), visited.end()}};
  const std::size_t count = visited.size() / static_cast<std::size_t>(cloud.dimension);
  cloud.weights.assign(count, 1 / static_cast<double>(count));
  std::vector<double> heights;
  for (std::size_t i = 0; i < count; ++i) {
    heights.push_back(target(Vector::Map(cloud.point(i), cloud.dimension), nullptr));
  }
  for (int added = 0; added < 6; ++added) {
    std::vector<double> excess = heights;
    for (std::size_t i = 0; i < count; ++i) excess[i] -= mixture.log_density(cloud.point(i));
    mixture = grown(mixture, cloud.point(ascending_order(excess).back()));
    for (int step = 0; step < 3; ++step) mixture = refitted(mixture, cloud);
  }
  return mixture;
}

}  // namespace

Proposal fit_proposal(LogDensity target, const Mixture& start, std::span<const double> visited, int effort,
                      Random& random) {
  const Index dimension = start.dimension();
  const auto batch = static_cast<std::size_t>(effort * (100 + 100 * dimension));
  const int most_rounds = 8 + 2 * effort;
  Mixture mixture = visited.empty() ? start : covering(start, target, visited);
  Survey survey(target, dimension);
  for (int round = 1; round <= most_rounds; ++round) {
    const double efficiency = survey.extend(defended(mixture, 0.15, true), batch, random);
    const Cloud cloud = survey.cloud().thinned(batch * 3 / 2, random);
    if (round > 1 || efficiency < 0.5) mixture = grown(mixture, survey.thinnest(mixture));
    for (int step = 0; step < 3; ++step) mixture = refitted(mixture, cloud);
    if (round > effort && efficiency > 0.72 - 0.03 * round) break;
  }
  Proposal proposal{defended(mixture, 0.05, false), 0};
  proposal.efficiency = Survey(target, dimension).extend(proposal.mixture, batch, random);
  return proposal;
}

}  // namespace hazardscope
