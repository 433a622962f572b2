#include "mcmc/mixture.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numerics/dual.hpp"

namespace hazardscope {

Ellipsoid::Ellipsoid(Vector centre, Matrix factor)
    : centre_(std::move(centre)), factor_(std::move(factor)), inverse_(Matrix::Zero(centre_.size(), centre_.size())) {
  // Stored transposed, so that a row of the inverse is contiguous.
  for (Index j = 0; j < centre_.size(); ++j) {
    for (Index i = j; i < centre_.size(); ++i) {
      double rest = i == j ? 1 : 0;
      for (Index k = j; k < i; ++k) rest -= factor_(i, k) * inverse_(j, k);
      inverse_(j, i) = rest / factor_(i, i);
    }
  }
}

double Ellipsoid::log_volume() const {
  double sum = 0;
  for (Index i = 0; i < centre_.size(); ++i) sum += std::log(factor_(i, i));
  return sum;
}

double Ellipsoid::squared_distance(const double* point) const {
  const Index size = centre_.size();
  const double* row = inverse_.data();
  double sum = 0;
  for (Index i = 0; i < size; ++i, row += size) {
    double z = 0;
#pragma GCC unroll 1
    for (Index j = 0; j <= i; ++j) z += row[j] * (point[j] - centre_[j]);
    sum += z * z;
  }
  return sum;
}

void Ellipsoid::perturb(Vector& point, double stretch, Random& random) const {
  for (Index j = 0; j < centre_.size(); ++j) {
    const double z = stretch * random.normal();
    for (Index i = j; i < centre_.size(); ++i) point[i] += factor_(i, j) * z;
  }
}

// The degrees of freedom are even, for cheap variates, and grow with the dimension, lest most draws miss the bulk.
Mixture::Mixture(std::vector<Component> components)
    : components_(std::move(components)),
      degrees_(std::max(8, static_cast<int>(dimension() / 2 * 2 + 2))),
      log_height_(-infinity) {
  double total = 0;
  for (const Component& component : components_) total += component.weight;
  for (Component& component : components_) {
    component.weight /= total;
    heights_.push_back(std::log(component.weight) - component.shape.log_volume());
    log_height_ = std::max(log_height_, heights_.back());
  }
  for (double& height : heights_) height = std::exp(height - log_height_);
  const double half = static_cast<double>(dimension()) / 2;
  log_height_ +=
      std::lgamma(degrees_ / 2.0 + half) - std::lgamma(degrees_ / 2.0) - half * std::log(degrees_ * std::numbers::pi);
}

std::vector<double> Mixture::packed() const {
  std::vector<double> numbers{static_cast<double>(dimension())};
  for (const auto& [weight, shape] : components_) {
    numbers.push_back(weight);
    for (Index i = 0; i < dimension(); ++i) numbers.push_back(shape.centre()[i]);
    for (Index i = 0; i < shape.factor().size(); ++i) numbers.push_back(shape.factor()(i));
  }
  return numbers;
}

Mixture Mixture::unpacked(std::span<const double> numbers) {
  const auto size = static_cast<Index>(numbers[0]);
  std::vector<Component> components;
  for (const double* at = numbers.data() + 1; at < numbers.data() + numbers.size(); at += 1 + size + size * size) {
    components.push_back({*at, {Vector::Map(at + 1, size), Matrix::Map(at + 1 + size, size, size)}});
  }
  return Mixture(std::move(components));
}

Ellipsoid Mixture::overall() const {
  Vector centre = Vector::Zero(dimension());
  for (const auto& [weight, shape] : components_) centre += weight * shape.centre();
  Matrix spread = Matrix::Zero(dimension(), dimension());
  for (const auto& [weight, shape] : components_) {
    const Matrix gap = shape.centre() - centre;
    spread += weight * (shape.covariance() + product(gap, gap.transpose()));
  }
  return {centre, cholesky(spread).value_or(components_.front().shape.factor())};
}

Vector Mixture::draw(Random& random) const {
  const Component* chosen = components_.data();
  for (double u = random.uniform(); chosen != &components_.back() && u > chosen->weight; ++chosen) u -= chosen->weight;
  double uniforms = 1;
  for (int i = 0; i < degrees_; i += 2) uniforms *= random.uniform();
  Vector point = chosen->shape.centre();
  chosen->shape.perturb(point, std::sqrt(-0.5 * degrees_ / std::log(uniforms)), random);
  return point;
}

double Mixture::log_density(const double* point, double* shares) const {
  const auto exponent = static_cast<int>(degrees_ + dimension());
  double sum = 1e-300;  // keeps importance weights finite however far out the point lies
  for (std::size_t k = 0; k < components_.size(); ++k) {
    const double base = degrees_ / (degrees_ + components_[k].shape.squared_distance(point));
    double term = exponent % 2 == 0 ? heights_[k] : heights_[k] * std::sqrt(base);
    double square = base;
    for (int bits = exponent / 2; bits > 0; bits /= 2, square *= square) term *= bits % 2 == 0 ? 1 : square;
    sum += term;
    if (shares != nullptr) shares[k] = term;
  }
  for (std::size_t k = 0; shares != nullptr && k < components_.size(); ++k) shares[k] /= sum;
  return log_height_ + std::log(sum);
}

}  // namespace hazardscope
