// Unconstrained maximisation: BFGS with a weak Wolfe line search (Nocedal and Wright 2006; Lewis and Overton 2013),
// then Newton's method, which tells a maximum from a ridge.
#pragma once

#include "numerics/function_ref.hpp"
#include "numerics/vector.hpp"

namespace hazardscope {

/// A function to maximise. It also writes its gradient, unless that is null; it is minus infinity where undefined.
using Objective = FunctionRef<double(const Vector&, Vector*)>;

struct Optimum {
  Vector at;
  double value;
};

struct BfgsOptions {
  /// Stop when less than this is left to gain.
  double tolerance = 1e-9;
  int iterations = 300;
  /// A guess at the inverse of the curvature, which saves steps.
  const Matrix* covariance = nullptr;
};

/// Stops when nothing more is gained, which may be at a maximum or far along a ridge.
Optimum bfgs(Objective f, const Vector& start, const BfgsOptions& options = {});

/// Minus the Hessian, from differences of the exact gradient.
Matrix curvature(Objective f, const Vector& at);

struct NewtonOptimum : Optimum {
  /// The inverse of the curvature; in a direction that is flat or curves upwards, a large variance.
  Matrix covariance;
  /// Newton's steps have shrunk to nothing and the curvature is positive definite. On a ridge they never shrink.
  bool is_maximum;
};

/// Refines a result of `bfgs`, and tells a maximum from a ridge.
NewtonOptimum newton(Objective f, const Vector& start, int iterations = 12);

}  // namespace hazardscope
