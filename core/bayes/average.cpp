#include "bayes/average.hpp"

#include <algorithm>

#include "bayes/stacking.hpp"
#include "numerics/dual.hpp"

namespace hazardscope {

Average average_over_laws(const AverageRequest& request) {
  constexpr double pooled_draws = 20'000;
  std::vector<std::vector<double>> scores;
  scores.reserve(request.laws.size());
  for (const LawDraws& law : request.laws) scores.push_back(law.log_cpo);
  std::vector<double> counts = request.counts;
  counts.resize(scores[0].size(), 1);
  Average average{stacking_weights(scores, counts)};

  // Quantiles come from a pool to which each law gives draws by its weight; probabilities need no such rounding.
  ShapeRequest pool = request.summary;
  ShapeDraws all;
  std::vector<double> weights;
  for (std::size_t k = 0; k < request.laws.size(); ++k) {
    const ShapeDraws& shape_draws = request.laws[k].shape_draws;
    const auto size = static_cast<double>(shape_draws.shape.size());
    const auto share = static_cast<std::size_t>(average.weights[k] * pooled_draws);
    for (std::size_t i = 0; i < share; ++i) {
      pool.shape_draws.add(shape_draws,
                           static_cast<std::size_t>(static_cast<double>(i) * size / static_cast<double>(share)));
    }
    for (std::size_t i = 0; share > 0 && i < shape_draws.shape.size(); ++i) {
      all.add(shape_draws, i);
      weights.push_back(average.weights[k] / size);
    }
  }
  average.summary = summarise_shapes(pool);
  average.summary.shapes = shape_shares(all.shape, weights);
  for (TurnSummary& turn : average.summary.turns) {
    double probability = 0;
    for (std::size_t i = 0; i < weights.size(); ++i)
      probability += all.log_turns(turn.kind)[i] < infinity ? weights[i] : 0;
    turn.probability = std::min(probability, 1.0);
  }
  return average;
}

}  // namespace hazardscope
