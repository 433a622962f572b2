#include "mcmc/modes.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/dual.hpp"
#include "numerics/optimiser.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

/// A direction that is flat, or curves upwards, gets a wide but finite spread.
Ellipsoid laplace_shape(LogDensity target, const Vector& at, double least_curvature = 0.05) {
  const Matrix bend = curvature(target, at);
  const Matrix cautious = 0.1 * Matrix::Identity(at.size(), at.size());
  if (!bend.allFinite()) return {at, cautious};
  const Spectrum axes = spectrum(bend);
  const Vector variances = axes.values.cwiseAbs().cwiseMax(least_curvature).cwiseInverse();
  return {at, cholesky(product(axes.vectors * variances.asDiagonal(), axes.vectors.transpose())).value_or(cautious)};
}

/// Adds the mode at the summit, with the log of its mass as weight, unless it is known already.
void add_mode(std::vector<Component>& modes, LogDensity target, const Optimum& summit) {
  const auto holds = [&](const Component& mode) { return mode.ellipsoid.squared_distance(summit.at.data()) < 0.5; };
  if (summit.value == -infinity || std::any_of(modes.begin(), modes.end(), holds)) return;
  const Ellipsoid shape = laplace_shape(target, summit.at);
  modes.push_back({summit.value + shape.log_volume(), shape});
}

std::vector<Component> heaviest(const std::vector<Component>& modes, double log_range) {
  std::vector<double> lightness;
  lightness.reserve(modes.size());
  for (const Component& mode : modes) lightness.push_back(-mode.weight);
  std::vector<Component> kept;
  for (const std::uint32_t i : ascending_order(lightness)) {
    if (kept.empty() || (kept.size() < 8 && modes[i].weight > kept[0].weight - log_range)) kept.push_back(modes[i]);
  }
  return kept;
}

}  // namespace

std::vector<Component> find_modes(LogDensity rough, LogDensity target, const std::vector<Vector>& starts,
                                  const std::vector<Vector>& known) {
  std::vector<Component> found;
  for (const Vector& start : starts) add_mode(found, rough, bfgs(rough, start, {.tolerance = 1e-4, .iterations = 150}));
  found = heaviest(found, 100);
  for (const Vector& at : known) found.push_back({0, laplace_shape(target, at)});
  std::vector<Component> modes;
  for (const Component& mode : found) {
    const Matrix covariance = mode.ellipsoid.covariance();
    add_mode(modes, target, bfgs(target, mode.ellipsoid.centre(), {1e-5, 100, &covariance}));
  }
  modes = heaviest(modes, 9);
  const double top = modes.empty() ? 0 : modes[0].weight;
  double total = 0;
  for (Component& mode : modes) total += mode.weight = std::exp(mode.weight - top);
  for (Component& mode : modes) mode.weight /= total;
  return modes;
}

void add_ridge(std::vector<Component>& components, LogDensity target, const Ellipsoid& mode, Index coordinate) {
  constexpr std::size_t most = 12;
  const auto across = [&](const Vector& point, Vector* gradient) {
    const double value = target(point, gradient);
    if (gradient != nullptr && value > -infinity) (*gradient)[coordinate] = 0;
    return value;
  };
  const double top = target(mode.centre(), nullptr);
  const Matrix covariance = mode.covariance();
  for (const double side : {-1.0, 1.0}) {
    Vector at = mode.centre();
    Vector heading = covariance.col(coordinate) / covariance(coordinate, coordinate);
    double step = side * std::min(2 * std::sqrt(covariance(coordinate, coordinate)), 1.0);
    for (int steps = 0; steps < 12 && components.size() < most; ++steps, step *= 1.25) {
      Vector guess = at + step * heading;
      if (target(guess, nullptr) == -infinity) guess = at + step * Vector::Unit(at.size(), coordinate);
      const Optimum crest = bfgs(across, guess, {.tolerance = 0.01, .iterations = 60});
      if (!(crest.value > top - 12)) break;
      heading = (crest.at - at) / step;
      at = crest.at;
      const auto reaches = [&](const Component& known) { return known.ellipsoid.squared_distance(at.data()) < 16; };
      if (std::none_of(components.begin(), components.end(), reaches)) {
        components.push_back({0.1, laplace_shape(target, at, 1 / (step * step))});
      }
    }
  }
}

bool are_separated(LogDensity target, const std::vector<Component>& modes) {
  const Vector& main = modes[0].ellipsoid.centre();
  for (std::size_t k = 1; k < modes.size() && modes[k].weight > 0.05; ++k) {
    const Vector& other = modes[k].ellipsoid.centre();
    const double valley = std::min(target(main, nullptr), target(other, nullptr)) - 4;
    for (const double share : {0.2, 0.35, 0.5, 0.65, 0.8}) {
      if (target(main + share * (other - main), nullptr) < valley) return true;
    }
  }
  return false;
}

}  // namespace hazardscope
