#pragma once

#include <span>

namespace hazardscope {

struct Evidence {
  double log_value, error;
};

/// A normalising constant by Meng and Wong's (1996) bridge sampling, with Fruehwirth-Schnatter's (2004) error.
/// Both hold log(target / proposal): at draws from the target, chain after chain, and at draws from the proposal.
Evidence bridge_sampling(std::span<const double> at_target, std::size_t chains, std::span<const double> at_proposal);

}  // namespace hazardscope
