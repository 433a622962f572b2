#include "analysis/description.hpp"

#include "laws/moments.hpp"

namespace hazardscope {
namespace {

/// Moments are taken in units of the median, so that their ratios survive where a fourth power of time overflows.
void add_moments(Description& result, const Law& law, std::vector<double> working) {
  const double log_unit = law.with(working.data())->log_quantile(median_level);
  for (std::size_t j = 0; j < working.size(); ++j) working[j] -= law.parameters[j].time_power * log_unit;
  const auto lifetime = law.with(working.data());
  const auto in_user_unit = [&](double x, int order) {
    return std::copysign(std::exp(std::log(std::abs(x)) + order * log_unit), x);
  };

  const double mean = moment(*lifetime, 1);
  const bool has_mean = std::isfinite(mean);
  std::array<double, 5> central{};
  for (int order = 1; order <= 4; ++order) {
    if (order > 1) central[order] = has_mean ? moment(*lifetime, order, mean) : infinity;
    result.raw_moments.push_back(in_user_unit(order == 1 ? mean : moment(*lifetime, order), order));
    result.central_moments.push_back(has_mean ? std::optional(in_user_unit(central[order], order)) : std::nullopt);
  }
  result.mean = result.raw_moments[0];
  result.variance = in_user_unit(central[2], 2);
  if (!std::isfinite(central[2]) || central[2] <= 0) return;
  result.skewness = central[3] / central[2] / std::sqrt(central[2]);
  result.kurtosis = central[4] / central[2] / central[2];
}

}  // namespace

Description describe(const DescribeRequest& request) {
  const Law& law = law_named(request.model);
  const std::vector<double> working = law.working(request.parameters);
  const auto lifetime = law.with(working.data());
  const Course course = lifetime->course();

  Description result{.shape = shape_name(course.shape())};
  for (std::size_t i = 0; i < course.log_turns.size(); ++i) {
    result.turning_points.push_back({course.kind(i), std::exp(course.log_turns[i])});
  }
  add_moments(result, law, working);
  result.mode = mode(*lifetime);
  const int density_shape = density_course(*lifetime).shape();
  result.density_shape = density_shape == 4 ? "bimodal" : shape_name(density_shape);
  for (const double probability : request.probabilities) result.quantiles.push_back(lifetime->quantile(probability));
  for (const double time : request.times) {
    const LogValues logs = lifetime->at(time);
    result.log_pdf.push_back(logs.pdf);
    result.log_cdf.push_back(logs.cdf);
    result.log_survival.push_back(logs.survival);
    result.log_hazard.push_back(logs.hazard);
    result.reversed_hazard.push_back(logs.cdf == -infinity ? infinity : std::exp(logs.pdf - logs.cdf));
    result.mean_residual_life.push_back(mean_residual_life(*lifetime, time));
  }
  return result;
}

}  // namespace hazardscope
