#pragma once

#include <span>
#include <vector>

/// Stacking of predictive distributions (Yao, Vehtari, Simpson and Gelman 2018).
namespace hazardscope {

/// The weights on the simplex that maximise the mixture's leave-one-out score.
/// `log_predictive` has one vector for each model, over the same rows.
std::vector<double> stacking_weights(const std::vector<std::vector<double>>& log_predictive,
                                     std::span<const double> counts);

}  // namespace hazardscope
