// The location and scale matrix of a multivariate normal or t law, held as a Cholesky factor.
#pragma once

#include "numerics/random.hpp"
#include "numerics/vector.hpp"

namespace hazardscope {

/// A centre with a spread about it, given by the lower triangular factor L of its covariance.
class Ellipsoid {
 public:
  Ellipsoid(Vector centre, Matrix factor);

  const Vector& centre() const { return centre_; }
  const Matrix& factor() const { return factor_; }
  /// An entry of L^-1.
  double inverse(Index row, Index column) const { return inverse_(column, row); }
  Matrix covariance() const { return product(factor_, factor_.transpose()); }
  double log_volume() const;
  /// The squared Mahalanobis distance: the squared length of L^-1 (point - centre).
  double squared_distance(const double* point) const;
  /// Adds `multiple` times a normal variate with this covariance to the point.
  void perturb(Vector& point, double multiple, Random& random) const;

 private:
  Vector centre_;
  Matrix factor_, inverse_;
};

}  // namespace hazardscope
