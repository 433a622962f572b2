#include "bayes/compressed_chain.hpp"

#include <algorithm>

#include "bayes/tuned_proposal.hpp"

namespace hazardscope {

namespace {

/// The draws that are least and greatest in each coordinate.
std::vector<Vector> outermost_draws(const Chain& chain, Index size) {
  std::vector<Vector> outermost(2 * size, Vector::Map(chain.points.data(), size));
  for (std::size_t i = 0; i < chain.log_density.size(); ++i) {
    const auto point = Vector::Map(&chain.points[i * size], size);
    for (Index j = 0; j < size; ++j) {
      if (point[j] < outermost[2 * j][j]) outermost[2 * j] = point;
      if (point[j] > outermost[2 * j + 1][j]) outermost[2 * j + 1] = point;
    }
  }
  return outermost;
}

/// What to add to the compressed log density to make it the target's, if one constant will do.
std::optional<double> constant_error(const Target& target, const Target& compressed, const Chain& chain,
                                     const Mixture& proposal) {
  std::vector<Vector> points = outermost_draws(chain, proposal.dimension());
  const std::size_t drawn = points.size();
  // A sharp peak that compression has smoothed away is where the chain would not have gone.
  for (const Component& part : proposal.components()) points.push_back(part.ellipsoid.centre());
  const double negligible = *std::min_element(chain.log_density.begin(), chain.log_density.end()) - 10;
  double least = infinity;
  double most = -infinity;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double exact = target(points[i], nullptr);
    if (i >= drawn && exact < negligible) continue;
    const double error = exact - compressed(points[i], nullptr);
    least = std::min(error, least);
    most = std::max(error, most);
    if (!(most - least < compression_tolerance)) return std::nullopt;
  }
  return (least + most) / 2;
}

}  // namespace

Chain chain_on_compressed_data(const Target& target, const Mixture& proposal, FunctionRef<Chain(const Target&)> run) {
  const Sample& sample = target.model().sample();
  for (std::size_t rows = many_rows / 2; 3 * rows < sample.size(); rows *= 3) {
    if (20 * sample.groups.size() > rows) continue;
    const Target compressed = target.compressed(rows);
    Chain chain = run(compressed);
    if (const auto error = constant_error(target, compressed, chain, proposal)) {
      for (double& log_density : chain.log_density) log_density += *error;
      return chain;
    }
  }
  return run(target);
}

}  // namespace hazardscope
