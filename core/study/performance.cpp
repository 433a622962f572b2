#include "study/performance.hpp"

#include <cmath>

namespace hazardscope {

std::optional<Simulated> simulated_mean(const std::vector<double>& values) {
  if (values.empty()) return std::nullopt;
  const auto count = static_cast<double>(values.size());
  double sum = 0;
  for (const double value : values) sum += value;
  Simulated mean{sum / count};
  if (std::isnan(sum)) return std::nullopt;
  double squares = 0;
  for (const double value : values) squares += (value - mean.estimate) * (value - mean.estimate);
  if (count > 1 && std::isfinite(squares)) mean.mcse = std::sqrt(squares / (count - 1) / count);
  return mean;
}

Performance performance(const Replicates& replicates) {
  std::vector<double> errors;
  std::vector<double> squares;
  for (const double estimate : replicates.estimate) {
    errors.push_back(estimate - replicates.truth);
    squares.push_back(errors.back() * errors.back());
  }
  std::optional<Simulated> rmse = simulated_mean(squares);
  if (rmse) {
    rmse->estimate = std::sqrt(rmse->estimate);
    if (rmse->mcse && rmse->estimate > 0) *rmse->mcse /= 2 * rmse->estimate;
  }

  std::vector<double> covered;
  std::vector<double> widths;
  std::vector<double> open;
  for (std::size_t i = 0; i < replicates.lower.size(); ++i) {
    const double lower = replicates.lower[i];
    const double upper = replicates.upper[i];
    covered.push_back(lower <= replicates.truth && replicates.truth <= upper ? 1 : 0);
    const bool closed = std::isfinite(upper - lower) && (lower > 0 || !replicates.positive);
    open.push_back(closed ? 0 : 1);
    if (closed) widths.push_back(upper - lower);
  }
  return {replicates.truth,        static_cast<double>(errors.size()),
          simulated_mean(errors),  rmse,
          simulated_mean(covered), simulated_mean(widths),
          simulated_mean(open)};
}

}  // namespace hazardscope
