#include "numerics/vector.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

namespace hazardscope {

std::optional<Matrix> cholesky(const Matrix& symmetric) {
  const Eigen::LLT<Matrix> factor(symmetric);
  if (factor.info() != Eigen::Success || !symmetric.allFinite()) return std::nullopt;
  return Matrix(factor.matrixL());
}

Spectrum spectrum(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Matrix product(const Matrix& a, const Matrix& b) { return a.lazyProduct(b); }

}  // namespace hazardscope
