#pragma once

#include "model/coordinates.hpp"

namespace hazardscope {

/// A model's log-likelihood over its coordinates, as a search sees it.
class Surface {
 public:
  explicit Surface(const Model& model);

  const Model& model() const { return space_.model(); }
  const Coordinates& space() const { return space_; }

  /// The log-likelihood, less a penalty beyond the fence.
  double operator()(const Vector& coordinates, Vector* gradient) const;
  /// How far the log of an ordinary shape has passed 25 or -25. A ridge is followed no further, as rounding takes over.
  double beyond_bound(const Vector& coordinates) const;
  /// With components in their proper order.
  Vector parameters(const Vector& coordinates) const;

 private:
  double overshoot(const Vector& coordinates, Index i) const;

  Coordinates space_;
};

/// Whether any of the law's own parameters, as against its coefficients, is fixed.
bool has_fixed_law_parameter(const Model& model);

}  // namespace hazardscope
