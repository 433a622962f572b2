#include "numerics/chebyshev.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace hazardscope {

ChebyshevPoints::ChebyshevPoints(double lower, double upper, std::size_t size) : points_(size, upper) {
  for (std::size_t k = 0; k + 1 < size; ++k) {
    const double angle = std::numbers::pi * static_cast<double>(k) / static_cast<double>(size - 1);
    points_[k] = lower + (upper - lower) * (1 - std::cos(angle)) / 2;
  }
}

void ChebyshevPoints::weights_at(double x, double* weights) const {
  double sum = 0;
  // At a point itself, its weight swamps the others.
  for (std::size_t k = 0; k < points_.size(); ++k)
    sum += weights[k] = x == points_[k] ? 1e200 : sign(k) / (x - points_[k]);
  const double scale = 1 / sum;
  for (std::size_t k = 0; k < points_.size(); ++k) weights[k] *= scale;
}

std::vector<double> ChebyshevPoints::coefficient_weights(bool is_last) const {
  std::vector<double> weights(points_.size());
  for (std::size_t k = 0; k < points_.size(); ++k) {
    const double cosine = 1 - 2 * (points_[k] - points_.front()) / (points_.back() - points_.front());
    weights[k] = sign(k) * (is_last ? 1 : 2 * cosine) / static_cast<double>(points_.size() - 1);
  }
  return weights;
}

double ChebyshevPoints::error(std::span<const double> values) const {
  double sum = 0;
  for (const bool is_last : {true, false})
    sum += std::abs(std::inner_product(values.begin(), values.end(), coefficient_weights(is_last).begin(), 0.0));
  return sum;
}

}  // namespace hazardscope
