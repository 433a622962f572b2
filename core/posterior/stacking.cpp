#include "posterior/stacking.hpp"

#include <algorithm>
#include <cmath>

namespace hazardscope {

// The score is concave, so expectation-maximisation finds its maximum, and the largest gradient bounds the shortfall.
std::vector<double> stacking_weights(const std::vector<std::vector<double>>& log_predictive,
                                     std::span<const double> counts) {
  const std::size_t models = log_predictive.size();
  std::vector<double> relative;
  double units = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    double top = -1e300;
    for (const auto& model : log_predictive) top = std::max(top, model[i]);
    for (const auto& model : log_predictive) relative.push_back(std::exp(std::max(model[i] - top, -600.0)));
    units += counts[i];
  }
  std::vector<double> weights(models, 1 / static_cast<double>(models));
  const std::size_t most_steps = std::clamp<std::size_t>(200'000'000 / (relative.size() + 1), 200, 20'000);
  for (std::size_t step = 0; step < most_steps; ++step) {
    std::vector<double> gradient(models);
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const double* row = &relative[i * models];
      double mixed = 0;
      for (std::size_t k = 0; k < models; ++k) mixed += weights[k] * row[k];
      const double pull = counts[i] / (units * mixed);
      for (std::size_t k = 0; k < models; ++k) gradient[k] += pull * row[k];
    }
    // The floor keeps a vanishing weight from turning denormal, which is slow.
    for (std::size_t k = 0; k < models; ++k) weights[k] = std::max(weights[k] * gradient[k], 1e-30);
    if (*std::max_element(gradient.begin(), gradient.end()) < 1 + 1e-8) break;
  }
  double total = 0;
  for (double& weight : weights) total += weight = weight < 1e-4 ? 0 : weight;
  for (double& weight : weights) weight /= total;
  return weights;
}

}  // namespace hazardscope
