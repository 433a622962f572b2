#include "data/survival_steps.hpp"

#include "data/product_limit.hpp"

namespace hazardscope {

Steps survival_steps(const Observations& data) {
  Steps steps;
  for (const Drop& drop : has_intervals(data) ? turnbull(data).drops : kaplan_meier(data)) {
    steps.time.push_back(drop.time);
    steps.survival.push_back(drop.survival);
  }
  return steps;
}

}  // namespace hazardscope
