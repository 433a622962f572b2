#pragma once

#include "bayes/target.hpp"

/// Detects an improper or nearly improper posterior: a direction in which the likelihood tends to a positive limit
/// while the prior is flat (compare Hobert and Casella 1996).
namespace hazardscope {

/// The parameters that can run to 0 or infinity while the likelihood stays above 0 and the prior does not hold them.
struct ImproperDirections {
  /// Under improper priors, which makes the posterior improper.
  std::vector<int> improper;
  /// Under vague priors as well: the posterior then depends on where those give out.
  std::vector<int> vague;
};

ImproperDirections improper_directions_of(const Target& target, const Vector& mode);

}  // namespace hazardscope
