#include "fit/profile.hpp"

#include "numerics/optimiser.hpp"

namespace hazardscope {
namespace {

struct Held {
  double target;
  Vector offset;
  double deviance;
  /// Lagrange's, for the constraint in standard errors.
  double multiplier = 0;
  /// The profile has reached its limit: the constraint no longer depends on the parameters, or they are at the fence.
  bool exhausted = false;
};

/// Walks one side of a profile outwards from the estimate, each constrained fit starting from the one before.
class Tracer {
 public:
  Tracer(const Neighbourhood& around, const Quantity& quantity, double threshold)
      : around_(around), quantity_(quantity), threshold_(threshold), starts_(around.other_starts()) {}

  /// The end of the interval on the link's scale. `path` gets the points passed, to a little beyond it.
  std::optional<double> trace(double estimate, double step, std::vector<Held>& path) const {
    const double first_step = std::abs(step);
    std::optional<double> end;
    Held last{estimate, Vector::Zero(around_.size()), 0};
    for (int tries = 0; tries < 120 && last.deviance < 1.5 * threshold_; ++tries) {
      const auto next = hold(last.target + step, last);
      const double rise = next ? std::sqrt(next->deviance) - std::sqrt(last.deviance) : infinity;
      if (rise > 0.9 && std::abs(step) > 1e-4 * first_step) {
        step /= 3;
        continue;
      }
      if (!next) break;
      if (!end && next->deviance >= threshold_ && !next->exhausted) {
        const double found = crossing(last, *next);
        if (const auto better = other_branch(found)) {
          // A start that meets the equation as it stands is a constant hazard, which meets it at every age.
          if (better->exhausted) return step * infinity;
          path.push_back(last = *better);
          continue;
        }
        end = found;
      }
      path.push_back(*next);
      const double distance = std::abs(next->target - estimate);
      const bool levelled =
          std::abs(next->deviance - last.deviance) < 1e-5 && std::abs(step) > 2 * first_step && distance > 8;
      const bool out_of_range = quantity_.link == Link::identity ? distance > 1e4 * first_step : distance > 700;
      if (next->exhausted || levelled || out_of_range) return end.value_or(step * infinity);
      last = *next;
      step *= std::clamp(0.3 / std::abs(rise), 0.5, 1.6);
    }
    // Stuck, but far out and with the deviance no longer on its way to the threshold.
    const bool drifting = path.size() > 2 && std::abs(last.target - estimate) > 10 * first_step &&
                          last.deviance - path[path.size() - 3].deviance < 0.02 * (threshold_ - last.deviance);
    return end || !drifting ? end : step * infinity;
  }

 private:
  /// The best fit with the quantity at `target`, by the augmented Lagrangian method. It is given up as soon as its
  /// deviance is seen to exceed `hopeless`.
  std::optional<Held> hold(double target, const Held& from, double hopeless = infinity) const {
    const auto constraint = [&](const Solution& solution) {
      return quantity_.equation ? quantity_.equation(solution, target) : quantity_.value(solution) - target;
    };
    Held held = from;
    held.target = target;
    double stiffness = 100;
    for (int round = 0; round < 10; ++round) {
      const double unit = around_.gradient(constraint, held.offset).norm();
      if (!std::isfinite(unit)) return std::nullopt;
      if (quantity_.equation && unit < 1e-7 && std::abs(constraint(around_.solution(held.offset))) < 1e-7) {
        held.exhausted = true;
        return held;
      }
      const auto lagrangian = [&](const Vector& offset, Vector* gradient) {
        const double miss = constraint(around_.solution(offset)) / unit;
        const double value = around_.fall(offset, gradient) - miss * (held.multiplier + stiffness * miss / 2);
        if (gradient != nullptr)
          *gradient -= around_.gradient(constraint, offset) * ((held.multiplier + stiffness * miss) / unit);
        return value;
      };
      const Summit summit =
          climb(lagrangian, held.offset, {.tolerance = hopeless < infinity ? 1e-5 : 1e-9, .iterations = 150});
      if (-2 * summit.value >= hopeless) return std::nullopt;
      const double miss = constraint(around_.solution(summit.at)) / unit;
      const double unit_now = around_.gradient(constraint, summit.at).norm();
      held.offset = summit.at;
      held.multiplier += stiffness * miss;
      held.deviance = std::max(0.0, -2 * (around_.fall(summit.at, nullptr) - held.multiplier * miss));
      held.multiplier *= unit_now / unit;
      held.exhausted = around_.presses_on_fence(held.offset);
      if (held.exhausted || std::abs(miss) * unit < 3e-4 * unit_now) return held;
      stiffness *= 4;
    }
    return std::nullopt;
  }

  bool is_flat(const Vector& offset, double target) const {
    const Solution solution = around_.solution(offset);
    return std::abs(quantity_.equation(solution, target - 1)) + std::abs(quantity_.equation(solution, target + 1)) <
           1e-9;
  }

  /// A fit at `target` that is inside the interval after all. The best constrained fit
  /// can jump from one ridge to another, which a walk from the estimate would miss.
  std::optional<Held> other_branch(double target) const {
    for (const Vector& start : starts_) {
      const double deviance = -2 * around_.fall(start, nullptr);
      if (quantity_.equation && deviance < threshold_ && is_flat(start, target))
        return Held{target, start, deviance, 0, true};
      auto held = hold(target, {target, start, deviance}, threshold_);
      if (!held || held->exhausted || held->deviance > threshold_ - 2e-3) continue;
      // The equation of a turning point also holds at one of the other kind.
      if (!quantity_.equation || std::abs(quantity_.value(around_.solution(held->offset)) - target) < 0.05) return held;
    }
    return std::nullopt;
  }

  double crossing(Held inside, const Held& outside) const {
    const auto excess = [&](double deviance) { return std::sqrt(deviance) - std::sqrt(threshold_); };
    const double from = inside.target;
    const double width = outside.target - from;
    const Sampled1d first{0, excess(inside.deviance)};
    const auto along = [&](double share) {
      const auto held = hold(from + share * width, inside);
      return excess(held ? held->deviance : outside.deviance);
    };
    return from + width * root_between(along, first, {1, excess(outside.deviance)}, 1e-5);
  }

  const Neighbourhood& around_;
  const Quantity& quantity_;
  double threshold_;
  std::vector<Vector> starts_;
};

}  // namespace

Profile profile_interval(const Neighbourhood& around, const Quantity& quantity, double level) {
  const Maximum& maximum = around.maximum();
  const double threshold = std::pow(normal_quantile((1 - level) / 2), 2);
  const double estimate = quantity.value(maximum.best);
  const double se = around.gradient(quantity).norm();
  Profile profile{symmetric_interval(quantity.link, estimate, se, level), {{}, {}, threshold}};
  if (!profile.interval.se || se == 0) return profile;

  const Tracer tracer(around, quantity, threshold);
  const double step = quantity.link == Link::identity ? 0.3 * se : std::min(0.3 * se, 0.3);
  std::vector<Held> path;
  std::optional<double> lower = tracer.trace(estimate, -step, path);
  std::reverse(path.begin(), path.end());
  path.push_back({estimate, {}, 0});
  std::vector<Held> upwards;
  std::optional<double> upper = tracer.trace(estimate, step, upwards);
  path.insert(path.end(), upwards.begin(), upwards.end());

  // Another peak or a limiting law that fits nearly as well belongs to the interval, even across a valley.
  for (const Solution& rival : maximum.rivals) {
    const double value = quantity.value(rival);
    if (2 * (maximum.best.loglik - rival.loglik) > threshold || std::isnan(value)) continue;
    if (lower ? value < *lower : value == -infinity) lower = value;
    if (upper ? value > *upper : value == infinity) upper = value;
  }
  const auto natural = [&](std::optional<double> end) {
    return end ? std::optional(unlinked(quantity.link, *end)) : end;
  };
  profile.interval.lower = natural(lower);
  profile.interval.upper = natural(upper);
  for (const Held& held : path) {
    const double value = unlinked(quantity.link, held.target);
    if (!std::isfinite(value) || (value == 0 && quantity.link == Link::log)) continue;
    profile.curve.value.push_back(value);
    profile.curve.deviance.push_back(held.deviance);
  }
  return profile;
}

}  // namespace hazardscope
