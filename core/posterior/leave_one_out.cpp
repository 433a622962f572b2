#include "posterior/leave_one_out.hpp"

#include <algorithm>

#include "mcmc/pareto_smoothing.hpp"
#include "numerics/averages.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

/// The usual limit on Pareto k. Ratios that hardly vary can have any tail and do no harm, hence the least influence.
constexpr double unreliable_k = 0.7, unreliable_influence = 0.1;
/// The estimate of k is itself noisy, so rows that matter much are refitted sooner.
constexpr double suspect_k = 0.5, suspect_influence = 0.4;
/// Stands for a log-likelihood that has underflowed, so that sums stay finite.
constexpr double least_log_likelihood = -1e100;

/// For each row, the first row that is the same in all but its count.
std::vector<std::uint32_t> first_alike(const Observations& data) {
  std::vector<const std::vector<double>*> columns{&data.lower, &data.upper, &data.entry};
  for (const auto& column : data.covariates) columns.push_back(&column);
  std::erase_if(columns, [](const auto* column) { return column->empty(); });
  std::vector<std::uint32_t> first(data.size());
  std::uint32_t leader = 0;
  bool started = false;
  // Sorting by one column leaves some equal rows apart, which costs only time.
  for (const std::uint32_t i : ascending_order(data.lower)) {
    const auto same = [&](const auto* column) { return (*column)[i] == (*column)[leader]; };
    if (!started || !std::all_of(columns.begin(), columns.end(), same)) leader = i;
    started = true;
    first[i] = leader;
  }
  return first;
}

RowScore score_of(std::vector<double> terms) {
  for (double& term : terms) term = term > least_log_likelihood && term < infinity ? term : least_log_likelihood;
  const double log_fit = log_mean_exp(terms);
  const double waic = -2 * (log_fit - variance_of(terms));
  std::vector<double> log_weights = terms;
  for (double& x : log_weights) x = -x;
  const double pareto_k = pareto_smooth(log_weights);
  for (std::size_t i = 0; i < terms.size(); ++i) terms[i] += log_weights[i];
  const double log_cpo = log_mean_exp(terms) - log_mean_exp(log_weights);
  return {log_cpo, pareto_k, waic, log_fit - log_cpo};
}

Group unit_of(const Observations& data, std::size_t i) {
  Row row = data.row(i);
  row.count = std::min(row.count, 1.0);
  return group_of(row, data.covariates_of(i));
}

}  // namespace

bool RowScore::is_unreliable() const { return pareto_k > unreliable_k && influence > unreliable_influence; }

bool RowScore::wants_refit() const {
  return is_unreliable() || (pareto_k > suspect_k && influence > suspect_influence);
}

std::vector<RowScore> leave_one_out(const LifetimeDraws& draws, const Observations& data) {
  const std::vector<std::uint32_t> first = first_alike(data);
  std::vector<RowScore> scores(data.size());
  for (std::size_t i = 0; i < data.size(); ++i) {
    if (first[i] == i) scores[i] = score_of(draws.log_likelihoods(unit_of(data, i)));
  }
  for (std::size_t i = 0; i < data.size(); ++i) {
    scores[i] = scores[first[i]];
    scores[i].first_alike = first[i];
  }
  return scores;
}

}  // namespace hazardscope
