#include "mcmc/mixture_fit.hpp"

#include <array>
#include <cmath>

namespace hazardscope {
namespace {

/// Weighted sums about a component's old centre.
struct Scatter {
  double weight = 0, squared_weight = 0, pull = 0;
  Vector first;
  Matrix second;

  explicit Scatter(Index size) : first(Vector::Zero(size)), second(Matrix::Zero(size, size)) {}

  void add(const double* point, const Vector& centre, double share, double nearness) {
    weight += share;
    squared_weight += share * share;
    pull += share * nearness;
    for (Index j = 0; j < first.size(); ++j) {
      const double gap = share * nearness * (point[j] - centre[j]);
      first[j] += gap;
      for (Index i = j; i < first.size(); ++i) second(i, j) += gap * (point[i] - centre[i]);
    }
  }
};

}  // namespace

Cloud Cloud::thinned(std::size_t count, Random& random) const {
  Cloud few{dimension};
  const double least = 1 / static_cast<double>(count);
  double owed = random.uniform() * least;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] < least) {
      owed += weights[i];
      if (owed < least) continue;
      owed -= least;
    }
    for (Index j = 0; j < dimension; ++j) few.points.push_back(point(i)[j]);
    few.weights.push_back(std::max(least, weights[i]));
  }
  return few;
}

Mixture refitted(const Mixture& mixture, const Cloud& cloud) {
  const auto& old = mixture.components();
  const Index size = cloud.dimension;
  const double degrees = mixture.degrees();
  std::vector<Scatter> sums(old.size(), Scatter(size));
  std::array<double, Mixture::most_components> shares{};
  for (std::size_t i = 0; i < cloud.weights.size(); ++i) {
    mixture.log_density(cloud.point(i), shares.data());
    for (std::size_t k = 0; k < old.size(); ++k) {
      if (shares[k] < 0.005) continue;
      // Far points count for less in a t law's fit; the floor keeps the tails covered, which matters more here.
      const double nearness =
          (degrees + static_cast<double>(size)) / (degrees + old[k].ellipsoid.squared_distance(cloud.point(i)));
      sums[k].add(cloud.point(i), old[k].ellipsoid.centre(), cloud.weights[i] * shares[k], std::max(nearness, 0.5));
    }
  }
  std::vector<Component> fitted;
  for (std::size_t k = 0; k < old.size(); ++k) {
    const Scatter& sum = sums[k];
    if (!(sum.weight > 1e-4)) continue;
    // The old shape counts as a few points, so a component that holds few cannot collapse onto them.
    const double points = sum.weight * sum.weight / sum.squared_weight;
    const double trust = points / (points + static_cast<double>(size * (size + 5)) / 4);
    const Vector shift = sum.first / sum.pull;
    Matrix covariance = old[k].ellipsoid.covariance();
    for (Index j = 0; j < size; ++j) {
      for (Index i = j; i < size; ++i) {
        const double found = (sum.second(i, j) - sum.first[i] * shift[j]) / sum.weight;
        covariance(j, i) = covariance(i, j) += trust * (found - covariance(i, j));
      }
    }
    fitted.push_back(
        {sum.weight, {old[k].ellipsoid.centre() + shift, cholesky(covariance).value_or(old[k].ellipsoid.factor())}});
  }
  return fitted.empty() ? mixture : Mixture(std::move(fitted));
}

}  // namespace hazardscope
