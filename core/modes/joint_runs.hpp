#pragma once

#include "analysis/fit_report.hpp"
#include "bayes/run.hpp"

/// Each mode's fit and posterior draws under the joint likelihood, for failures that were found at inspections.
namespace hazardscope {

/// The modes are as `SystemFit` takes them. Intervals must be Wald's.
std::vector<FitReport> fit_jointly(const std::vector<FitRequest>& modes);

/// Metropolis within Gibbs: in turn, each mode takes independence and random-walk steps given the others. The result is
/// by mode and then by chain, and the modes' draws belong together. The first mode's seed, streams and settings serve
/// all; a mode's own `proposal`, which ignores the other modes, gives only starting points.
std::vector<std::vector<ChainDraws>> draw_jointly(const std::vector<ChainRequest>& modes, Progress progress);

}  // namespace hazardscope
