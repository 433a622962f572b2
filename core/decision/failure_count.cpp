#include "decision/failure_count.hpp"

#include <algorithm>
#include <numeric>

#include "decision/count_law.hpp"
#include "decision/posterior_predictive.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

/// With many cohorts, fewer draws are used: about this many pairs of the two, but no fewer draws than the least.
constexpr std::size_t cohort_draws = 200'000, least_draws = 100;

FailureCount count_summary(CountLaw law, double units, double level) {
  law.trim(1e-13);
  const auto fewest = static_cast<double>(law.fewest);
  const double total = std::accumulate(law.mass.begin(), law.mass.end(), 0.0);
  Forecast summary{0, 0, fewest, fewest, fewest};
  double below = 0;
  double square = 0;
  double above_fewest = 0;
  for (double& p : law.mass) {
    p /= total;
    summary.mean += p * above_fewest;
    square += p * above_fewest * above_fewest;
    ++above_fewest;
    below += p;
    if (below < (1 - level) / 2) ++summary.lower;
    if (below < 0.5) ++summary.median;
    if (below < (1 + level) / 2) ++summary.upper;
  }
  summary.sd = std::sqrt(std::max(0.0, square - summary.mean * summary.mean));
  summary.mean += fewest;
  return {summary, units, fewest, std::move(law.mass)};
}

}  // namespace

FailureCount failures_among_new(const LifeTables& tables, double age, double units, double horizon) {
  const PosteriorPredictive predictive(tables, age, predictive_draws);
  CountLaw mixture{0, {}};
  for (std::size_t draw = 0; draw < predictive.size(); ++draw) {
    const double chance =
        horizon > 0 ? -std::expm1(predictive.at(draw, predictive.ahead(std::log(horizon))).log_survival) : 0;
    mixture.mix_in(binomial_law({units, chance}), predictive.weight(draw));
  }
  return count_summary(std::move(mixture), units, tables.level());
}

std::vector<Cohort> running_cohorts(const Observations& data, std::size_t most) {
  std::vector<std::uint32_t> rows = ascending_order(data.lower);
  std::erase_if(rows, [&](std::uint32_t i) { return std::isfinite(data.upper[i]) || data.row(i).count == 0; });
  for (const auto& column : data.covariates) {
    std::vector<double> keys;
    keys.reserve(rows.size());
    for (const std::uint32_t i : rows) keys.push_back(column[i]);
    std::vector<std::uint32_t> order = ascending_order(keys);
    for (std::uint32_t& k : order) k = rows[k];
    rows = std::move(order);
  }

  const auto pooled = [&](double tolerance) {
    std::vector<Cohort> cohorts;
    for (const std::uint32_t i : rows) {
      const Row row = data.row(i);
      const auto alike = [&](const auto& column) { return column[i] == column[cohorts.back().row]; };
      if (cohorts.empty() || row.lower > data.row(cohorts.back().row).lower * (1 + tolerance) ||
          !std::all_of(data.covariates.begin(), data.covariates.end(), alike)) {
        cohorts.push_back({row.lower, 0, i});
      }
      Cohort& cohort = cohorts.back();
      cohort.count += row.count;
      cohort.age += (row.lower - cohort.age) * row.count / cohort.count;
    }
    return cohorts;
  };
  // At most 2% apart, so that the mean age of a pool stands for all of it.
  std::vector<Cohort> cohorts = pooled(0);
  for (double tolerance = 2e-5; cohorts.size() > most && tolerance < 0.03; tolerance *= 10) cohorts = pooled(tolerance);
  return cohorts;
}

FailureCount failures_among_running(const std::vector<Cohort>& cohorts, std::size_t draws, double level,
                                    FunctionRef<double(std::size_t, const Cohort&)> log_survival) {
  const std::size_t used =
      std::min(draws, std::clamp<std::size_t>(cohort_draws / (cohorts.size() + 1), least_draws, predictive_draws));
  CountLaw mixture{0, {}};
  double units = 0;
  for (std::size_t i = 0; i < used; ++i) {
    std::vector<Risk> risks;
    units = 0;
    for (const Cohort& cohort : cohorts) {
      risks.push_back({cohort.count, -std::expm1(log_survival(i * draws / used, cohort))});
      units += cohort.count;
    }
    mixture.mix_in(total_law(risks), 1);
  }
  return count_summary(std::move(mixture), units, level);
}

}  // namespace hazardscope
