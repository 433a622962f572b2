#pragma once

#include <span>
#include <vector>

namespace hazardscope {

/// The weights on the simplex that maximise the mixture's leave-one-out score (Yao and others 2018).
/// `log_predictive` has one vector for each model, over the same rows.
std::vector<double> stacking_weights(const std::vector<std::vector<double>>& log_predictive,
                                     std::span<const double> counts);

}  // namespace hazardscope
