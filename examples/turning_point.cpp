// The core without a browser: from failure times to the posterior of the hazard's turning point.
// Build it with `node scripts/compile.mjs native`, and run build/native/turning_point.
#include <cstdio>

#include "bayes/sample_posterior.hpp"

int main() {
  using namespace hazardscope;
  // Fifty devices on test (Aarset 1987).
  Observations data;
  for (const double time : {0.1, 0.2, 1.,  1.,  1.,  1.,  1.,  2.,  3.,  6.,  7.,  11., 12., 18., 18., 18., 18.,
                            18., 21., 32., 36., 40., 45., 46., 47., 50., 55., 60., 63., 63., 67., 67., 67., 67.,
                            72., 75., 79., 82., 82., 83., 84., 84., 84., 85., 85., 85., 85., 85., 86., 86.}) {
    data.add({.lower = time, .upper = time});
  }
  const SampledPosterior posterior = sample_posterior({.model = {.model = {"exp-weibull"}, .data = data}});
  for (const auto& [shape, probability] : posterior.hazard.shapes) std::printf("%s %.4f\n", shape.c_str(), probability);
  for (const TurnSummary& turn : posterior.hazard.turns) {
    std::printf("%s %.2f (%.2f to %.2f)\n", turn.kind == TurnKind::minimum ? "minimum" : "maximum", turn.summary.median,
                turn.summary.lower, turn.summary.upper);
  }
  std::printf("R-hat %.3f, effective sample size %.0f\n", posterior.diagnostics.rhat, posterior.diagnostics.ess);
  return posterior.diagnostics.converged ? 0 : 1;
}
