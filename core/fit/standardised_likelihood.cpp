#include "fit/standardised_likelihood.hpp"

#include "data/compression.hpp"
#include "fit/starts.hpp"
#include "model/likelihood.hpp"
#include "numerics/fault.hpp"

namespace hazardscope {
namespace {

/// An error of this much in the log-likelihood moves the end of an interval by 5e-6 standard errors.
constexpr double profile_tolerance = 1e-5;
/// A 95% profile is traced to about this many standard errors.
constexpr double probe_distance = 3;

}  // namespace

StandardisedLikelihood::StandardisedLikelihood(const Model& model, const Maximum& maximum)
    : surface_(model), maximum_(maximum) {
  if (!maximum.peak) throw Fault("no-maximum");
  centre_ = maximum.peak->coordinates;
  if (centre_.size() == 0) return;
  const Spectrum axes = spectrum(maximum.peak->covariance);
  root_ = axes.vectors * axes.values.cwiseAbs().cwiseSqrt().asDiagonal();
}

Solution StandardisedLikelihood::solution(const Vector& offset) const {
  return {.parameters = listed(surface_.parameters(centre_ + root_.lazyProduct(offset)))};
}

double StandardisedLikelihood::fall(const Vector& offset, Vector* gradient) const {
  Vector by_coordinates;
  const Vector at = centre_ + root_.lazyProduct(offset);
  Vector* wanted = gradient != nullptr ? &by_coordinates : nullptr;
  double value = approximation_ ? approximation_->surface(at, wanted) + approximation_->shift : surface_(at, wanted);
  if (const auto& edge = basin(); edge && at[edge->place] > edge->coordinate) {
    constexpr double stiffness = 100;  // beyond the basin the likelihood rises by about 1 per unit of the coordinate
    const double excess = at[edge->place] - edge->coordinate;
    value -= stiffness * excess * excess;
    if (gradient != nullptr) by_coordinates[edge->place] -= 2 * stiffness * excess;
  }
  if (gradient != nullptr) *gradient = root_.transpose().lazyProduct(by_coordinates);
  return value - maximum_.best.loglik;
}

bool StandardisedLikelihood::match_rows_at(std::span<const Vector> offsets) const {
  const Model& model = surface_.model();
  const bool is_first = probes_.empty();
  if (is_first ? !may_compress(model.sample(), least_compressed_rows(model)) : !approximation_) return false;
  const double best = maximum_.best.loglik;
  const auto add = [&](const Vector& offset, double least) {
    const Vector at = centre_ + root_.lazyProduct(offset);
    if (const double value = surface_(at, nullptr); !(value < least)) probes_.push_back({at, value});
  };
  if (is_first) {
    probes_.push_back({centre_, surface_(centre_, nullptr)});
    for (Index i = 0; i < size(); ++i) {
      // Off a curved ridge the likelihood falls far lower than a profile will go.
      for (const double side : {-1, 1})
        add(side * probe_distance * Vector::Unit(size(), i), best - 10 * probe_distance);
    }
  }
  for (const Vector& offset : offsets) add(offset, -infinity);
  const auto matches = [&](const Approximation& tried) {
    return std::all_of(probes_.begin(), probes_.end(), [&](const Probe& probe) {
      const double rounding = 1e-12 * std::abs(best);
      return std::abs(tried.surface(probe.at, nullptr) + tried.shift - probe.value) < profile_tolerance + rounding;
    });
  };
  if (approximation_ && matches(*approximation_)) return false;
  const auto approximation_on = [&](const Sample& small, std::size_t rows) {
    const LikelihoodSurface surface(model.with_sample(small));
    return Approximation{surface, probes_[0].value - surface(centre_, nullptr), rows};
  };
  const auto found =
      coarsest_compression(model.sample(), approximation_ ? 2 * approximation_->rows : least_compressed_rows(model),
                           [&](const Sample& small) { return matches(approximation_on(small, 0)); });
  approximation_.reset();
  if (found) approximation_.emplace(approximation_on(found->sample, found->rows));
  return true;
}

const std::optional<BasinEdge>& StandardisedLikelihood::basin() const {
  if (!basin_) basin_.emplace(basin_edge(surface_, centre_));
  return *basin_;
}

const std::vector<Vector>& StandardisedLikelihood::other_starts() const {
  if (other_starts_) return *other_starts_;
  std::vector<Vector>& starts = other_starts_.emplace();
  // Simple laws have one ridge, and in a large sample no other comes near the best.
  if (surface_.model().law().parameters.size() < 3 || is_large()) return starts;
  const LikelihoodSurface& surface = approximation_ ? approximation_->surface : surface_;
  starts = nested_starts(surface);
  for (const Vector& start : spread_starts(surface, 6)) starts.push_back(start);
  // The root's columns are orthogonal, so its inverse is its transpose over their squared lengths.
  const Vector squared_lengths = root_.colwise().squaredNorm().transpose();
  for (Vector& start : starts) {
    const Vector gap = start - centre_;
    start = root_.transpose().lazyProduct(gap).cwiseQuotient(squared_lengths);
  }
  return starts;
}

Vector StandardisedLikelihood::gradient(FunctionRef<double(const Solution&)> function, const Vector& offset) const {
  Vector slopes(size());
  for (Index i = 0; i < size(); ++i) {
    const Vector nudge = step * Vector::Unit(size(), i);
    slopes[i] = (function(solution(offset + nudge)) - function(solution(offset - nudge))) / (2 * step);
  }
  return slopes;
}

Vector StandardisedLikelihood::gradient(const Quantity& quantity) const {
  const Vector origin = Vector::Zero(size());
  if (!quantity.equation) return gradient(quantity.value, origin);
  // The root of g(t, parameters) moves by -(dg/dparameters) / (dg/dt).
  const double root = quantity.value(maximum_.best);
  const double steepness =
      (quantity.equation(maximum_.best, root + step) - quantity.equation(maximum_.best, root - step)) / (2 * step);
  return gradient([&](const Solution& solution) { return quantity.equation(solution, root); }, origin) / -steepness;
}

Estimate symmetric_interval(Link link, double linked, double linked_se, double level) {
  const double estimate = unlinked(link, linked);
  if (!std::isfinite(linked) || !std::isfinite(linked_se)) return {estimate};
  const double rate = link == Link::identity ? 1
                      : link == Link::log    ? estimate
                      : link == Link::logit  ? estimate * (1 - estimate)
                                             : std::exp(-linked - std::exp(-linked));
  const double reach = linked_se * -normal_quantile((1 - level) / 2);
  return {estimate, linked_se > 0 ? linked_se * rate : 0, unlinked(link, linked - reach),
          unlinked(link, linked + reach)};
}

Estimate wald_interval(const StandardisedLikelihood& around, const Quantity& quantity, double level) {
  return symmetric_interval(quantity.link, quantity.value(around.maximum().best), around.gradient(quantity).norm(),
                            level);
}

}  // namespace hazardscope
