#pragma once

#include "posterior/lifetime_draws.hpp"

/// How well a posterior predicts each unit when that unit is left out: the conditional predictive ordinate (CPO) by
/// Pareto-smoothed importance sampling, and WAIC (Vehtari, Gelman and Gabry 2017).
namespace hazardscope {

struct RowScore {
  double log_cpo, pareto_k, waic;
  /// How much worse the row is predicted without itself, in log density.
  double influence;
  /// The first row that is the same in all but its count.
  std::uint32_t first_alike;

  /// Whether importance sampling cannot be trusted for it.
  bool is_unreliable() const;
  /// Whether it would be worth sampling again without it.
  bool wants_refit() const;
};

/// One for each row of the data, for one of its units.
std::vector<RowScore> leave_one_out(const LifetimeDraws& draws, const Observations& data);

}  // namespace hazardscope
