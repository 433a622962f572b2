// Gaussian quadrature for a discrete measure: Stieltjes's procedure gives the recurrence of its orthogonal polynomials,
// and the eigenvalues of their Jacobi matrix are the nodes (Golub and Welsch 1969; Gautschi 2004, section 2.2).
#pragma once

#include <span>

#include "numerics/vector.hpp"

namespace hazardscope {

struct GaussRule {
  Vector nodes, weights;
};

/// At most `size` ascending nodes within the range of the ascending points, whose weighted sum of any polynomial of
/// degree below 2 * size is that of the points. Weights are positive.
GaussRule gauss_rule(std::span<const double> points, std::span<const double> weights, Index size);

}  // namespace hazardscope
