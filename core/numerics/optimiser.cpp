#include "numerics/optimiser.hpp"

#include <algorithm>
#include <cmath>

namespace hazardscope {
namespace {

/// Coordinates are logs, so near 0 a longer step than this leaves the region that the gradient knows anything about.
constexpr double longest_step = 4;
/// A direction with less curvature than this is flat: its standard error would be in the thousands, on a log scale.
constexpr double least_curvature = 1e-7;

struct Iterate {
  Vector at, gradient;
  double value;

  Iterate(Objective f, const Vector& x) : at(x), gradient(x.size()), value(f(x, &gradient)) {}

  bool holds() const { return std::isfinite(value) && gradient.allFinite(); }
};

/// A step that meets the weak Wolfe conditions, or failing that any that gains. These also suit functions with kinks.
std::optional<Iterate> line_search(Objective f, const Iterate& from, const Vector& direction) {
  const double slope = from.gradient.dot(direction);
  const double limit = ((longest_step + from.at.array().abs() / 2) / direction.array().abs()).minCoeff();
  std::optional<Iterate> best;
  double low = 0;
  double high = 0;
  double step = std::min(1.0, limit);
  for (int tries = 0; tries < 30; ++tries) {
    const Iterate next(f, from.at + step * direction);
    const double gain = next.value - from.value;
    if (next.holds() && gain > 1e-4 * step * slope) {
      best = next;
      if (next.gradient.dot(direction) < 0.9 * slope || step >= limit) break;
      low = step;
      step = high > 0 ? (low + high) / 2 : std::min(4 * step, limit);
    } else {
      if (step * slope < 1e-15 * std::abs(from.value)) break;  // any gain would be lost in rounding
      high = step;
      const double parabola = next.holds() ? step * slope / (2 * (step * slope - gain)) : 0;
      step = low > 0 ? (low + high) / 2 : step * std::clamp(parabola, 0.1, 0.5);
    }
  }
  return best;
}

Matrix cautious_metric(const Vector& gradient) {
  return Matrix::Identity(gradient.size(), gradient.size()) / std::max(1.0, gradient.cwiseAbs().maxCoeff());
}

/// The curvature in the given orthonormal basis, with a step for each direction.
Matrix curvature_along(Objective f, const Vector& at, const Matrix& basis, const Vector& steps) {
  Matrix change(at.size(), at.size());
  for (Index j = 0; j < at.size(); ++j) {
    const Vector step = steps[j] * basis.col(j);
    change.col(j) = (Iterate(f, at - step).gradient - Iterate(f, at + step).gradient) / (2 * steps[j]);
  }
  const Matrix projected = product(basis.transpose(), change);
  return (projected + projected.transpose()) / 2;
}

}  // namespace

Optimum bfgs(Objective f, const Vector& start, const BfgsOptions& effort) {
  Iterate here(f, start);
  if (!here.holds()) return {start, -HUGE_VAL};
  if (start.size() == 0) return {start, here.value};
  Matrix metric = effort.covariance != nullptr ? *effort.covariance : cautious_metric(here.gradient);
  bool fresh = effort.covariance == nullptr;
  int small_gains = 0;
  for (int iteration = 0; iteration < effort.iterations && small_gains < 2; ++iteration) {
    const Vector direction = metric.lazyProduct(here.gradient);
    const double promise = direction.dot(here.gradient);
    const auto next = promise > 0 ? line_search(f, here, direction) : std::nullopt;
    if (!next) {
      if (fresh || std::abs(promise) < effort.tolerance) break;
      metric = cautious_metric(here.gradient);
      fresh = true;
      continue;
    }
    const Vector step = next->at - here.at;
    const Vector fall = here.gradient - next->gradient;
    const double bend = step.dot(fall);
    const bool little = std::max(next->value - here.value, promise / 2) < effort.tolerance;
    // A gradient that has collapsed, as on leaving an exponential wall, says nothing of the curvature here.
    const bool left_a_wall = here.gradient.norm() > 1e3 && next->value - here.value > 2 * std::abs(next->value) + 1e3;
    here = *next;
    small_gains = little ? small_gains + 1 : 0;
    if (left_a_wall) {
      metric = cautious_metric(here.gradient);
      fresh = true;
    } else if (bend > 0) {
      if (fresh) metric = Matrix::Identity(step.size(), step.size()) * std::max(bend / fall.squaredNorm(), 1e-12);
      fresh = false;
      const Vector scaled = metric.lazyProduct(fall) / bend;
      const Vector shifted = step * ((1 + fall.dot(scaled)) / bend) - scaled;
      metric += shifted.lazyProduct(step.transpose()) - step.lazyProduct(scaled.transpose());
    }
  }
  return {here.at, here.value};
}

Matrix curvature(Objective f, const Vector& at) {
  const Index size = at.size();
  Matrix found = curvature_along(f, at, Matrix::Identity(size, size), Vector::Constant(size, 1e-5));
  // A narrow valley needs short steps across it and long ones along it.
  for (int pass = 0; pass < 2 && size > 0 && found.allFinite(); ++pass) {
    const Spectrum axes = spectrum(found);
    const Vector sizes = axes.values.cwiseAbs();
    if (sizes.maxCoeff() < (pass == 0 ? 1e5 : 1e9) * sizes.minCoeff()) break;
    const Vector steps = (1e-4 / sizes.array().sqrt()).min(1e-4);
    found = product(product(axes.vectors, curvature_along(f, at, axes.vectors, steps)), axes.vectors.transpose());
  }
  return found;
}

NewtonOptimum newton(Objective f, const Vector& start, int iterations) {
  const Index size = start.size();
  Iterate here(f, start);
  Matrix covariance = Matrix::Identity(size, size) / least_curvature;
  if (!here.holds()) return {{start, -HUGE_VAL}, covariance, false};
  if (size == 0) return {{start, here.value}, covariance, true};
  for (int iteration = 0; iteration < iterations; ++iteration) {
    const Matrix bend = curvature(f, here.at);
    if (!bend.allFinite()) break;
    const Spectrum axes = spectrum(bend);
    const Vector variances = axes.values.cwiseAbs().cwiseMax(least_curvature / 100).cwiseInverse();
    covariance = product(axes.vectors * variances.asDiagonal(), axes.vectors.transpose());
    const Vector step = covariance.lazyProduct(here.gradient);
    const double promise = step.dot(here.gradient);
    if (axes.values[0] > least_curvature && step.cwiseAbs().maxCoeff() < 1e-4 && promise < 1e-7) {
      const Iterate last(f, here.at + step);
      if (last.holds() && last.value > here.value - 1e-12 * (1 + std::abs(here.value))) here = last;
      return {{here.at, here.value}, covariance, true};
    }
    const auto next = promise > 0 ? line_search(f, here, step) : std::nullopt;
    if (next) {
      here = *next;
      continue;
    }
    // Near a maximum the gain drowns in rounding before the gradient does.
    const Iterate blind(f, here.at + step);
    if (promise > 1e-6 || step.cwiseAbs().maxCoeff() > 0.01 || !blind.holds() || blind.value < here.value - 1e-6) break;
    here = blind;
  }
  return {{here.at, here.value}, covariance, false};
}

}  // namespace hazardscope
