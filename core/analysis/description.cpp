#include "analysis/description.hpp"

#include "laws/moments.hpp"

namespace hazardscope {
namespace {

void add_moments(Description& result, const Lifetime& lifetime) {
  const Scaled mean = scaled_moment(lifetime, 1);
  const bool has_mean = std::isfinite(mean.value);
  std::array<Scaled, 5> central{};
  for (int order = 1; order <= 4; ++order) {
    if (order > 1) central[order] = has_mean ? scaled_moment(lifetime, order, mean.log()) : mean;
    result.raw_moments.push_back(order == 1 ? mean.times_exp() : moment(lifetime, order));
    result.central_moments.push_back(has_mean ? std::optional(central[order].times_exp()) : std::nullopt);
  }
  result.mean = mean.times_exp();
  result.variance = central[2].times_exp();
  if (!std::isfinite(central[2].log())) return;
  result.skewness = central[3].times_exp(-1.5 * central[2].log());
  result.kurtosis = central[4].times_exp(-2 * central[2].log());
}

}  // namespace

Description describe(const DescribeRequest& request) {
  const Layout layout(request.model, 0);
  const auto lifetime = layout.lifetime(vector_of(layout.unit_law().working(request.parameters)), {});
  const HazardShape shape = lifetime->hazard_shape();

  Description result{.shape = shape_name(shape.code())};
  for (std::size_t i = 0; i < shape.log_turns.size(); ++i) {
    result.turning_points.push_back({shape.kind(i), std::exp(shape.log_turns[i])});
  }
  add_moments(result, *lifetime);
  result.never_fails = lifetime->mass_at_infinity();
  result.mode = mode(*lifetime);
  const int density_shape = shape_of_density(*lifetime).code();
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
