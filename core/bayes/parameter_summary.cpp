#include "bayes/parameter_summary.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/sorting.hpp"

namespace hazardscope {

std::vector<ParameterSummary> summarise_parameters(const ParameterRequest& request) {
  std::vector<ParameterSummary> summaries(request.parameters.size());
  for (std::size_t j = 0; j < summaries.size(); ++j) {
    const auto& [draws, is_coefficient] = request.parameters[j];
    summaries[j].own = summary_of_chains(draws, request.chains, request.level);
    if (!is_coefficient) continue;
    std::vector<double> ratios = sorted(draws);
    for (double& x : ratios) x = std::exp(std::min(x, 700.0));
    summaries[j].ratio = summary_of_sorted(ratios, request.level);
  }
  return summaries;
}

}  // namespace hazardscope
