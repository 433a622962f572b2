#pragma once

#include "bayes/target.hpp"
#include "mcmc/chain.hpp"
#include "mcmc/proposal.hpp"

namespace hazardscope {

/// Beyond this many rows the likelihood costs far more than all else that is done with a draw.
inline constexpr std::size_t many_rows = 400;

/// Where a posterior lies: its modes, and a proposal grown from them.
struct TunedProposal {
  std::vector<Component> modes;
  Proposal proposal;

  /// Enough jumps and walks to make each draw nearly independent of the last.
  SamplerSettings schedule() const;
};

/// See `fit_proposal` for `visited` and `effort`. Throws a Fault if the posterior is 0 wherever it is tried.
TunedProposal tune_proposal(const Target& target, std::span<const double> visited, int effort, Random& random);

}  // namespace hazardscope
