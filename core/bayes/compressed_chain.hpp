// Sampling on compressed data. Either its density is checked against all the rows over the whole chain, or each draw
// is corrected to all the rows by a surrogate transition.
#pragma once

#include "bayes/target.hpp"
#include "mcmc/chain.hpp"

namespace hazardscope {

/// The most by which the error of compression may vary over the posterior, in log density. Monte Carlo error is far
/// larger.
inline constexpr double compression_tolerance = 1e-4;
/// The same where compressed data only shapes proposals, so that an error costs efficiency and nothing else.
inline constexpr double proposal_tolerance = 0.05;

/// A target on compressed data, whose log density plus `offset` is that of all the rows.
struct CompressedTarget {
  Target target;
  double offset;
  /// What `Sample::compressed` was asked for.
  std::size_t rows;
};

/// Points at which compressed data is held to the target's own density.
class CompressionCheck {
 public:
  /// The draws that are least and greatest in each coordinate, and the centres of the proposal's components: a sharp
  /// peak that compression has smoothed away is where a chain would not have gone.
  CompressionCheck(const Target& target, std::span<const double> draws, const Mixture& proposal);

  /// What to add to its log density to make it the target's, if one constant will do.
  std::optional<double> offset_of(const Target& compressed, double tolerance) const;
  std::optional<CompressedTarget> coarsest(double tolerance, std::size_t least_rows = 0) const;

 private:
  const Target& target_;
  std::vector<Vector> points_;
  std::vector<double> log_densities_;
};

/// Whether any compression of its data could save time.
bool may_compress(const Target& target);

/// For a smooth model of a large sample: data that will do for all the rows in a step whose result is checked later.
std::optional<CompressedTarget> finely_compressed(const Target& target);

struct CompressedChain {
  Chain chain;
  /// The rows that one of its steps cost.
  double rows;
};

/// Runs chains on the least data that gives the same posterior. What they all start from is compressed once.
class CompressingSampler {
 public:
  explicit CompressingSampler(const Target& target);

  /// As `run_chain`. Log densities are those of all the rows.
  CompressedChain chain(const Mixture& proposal, const Ellipsoid& laplace, const SamplerSettings& settings,
                        const Random& random, Progress progress) const;

 private:
  const Target& reference() const { return fine_ ? fine_->target : target_; }

  const Target& target_;
  std::optional<CompressedTarget> fine_, coarsest_;
};

}  // namespace hazardscope
