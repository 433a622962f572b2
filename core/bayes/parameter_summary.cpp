#include "bayes/parameter_summary.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/sorting.hpp"

namespace hazardscope {

ParameterSummary summarise_parameter(const ParameterRequest& request) {
  ParameterSummary summary{summary_of_chains(request.draws, request.chains, request.level)};
  if (request.is_coefficient) {
    std::vector<double> ratios = sorted(request.draws);
    for (double& x : ratios) x = std::exp(std::min(x, 700.0));
    summary.ratio = summary_of_sorted(ratios, request.level);
  }
  return summary;
}

}  // namespace hazardscope
