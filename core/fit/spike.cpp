#include "fit/spike.hpp"

namespace hazardscope {
namespace {

/// Extreme log times once each group is shifted by its covariates.
struct Extremes {
  double first_failure = infinity, last_failure = -infinity;
  double last_alive = -infinity, first_interval_end = infinity;

  Extremes(const Model& model, const Vector& parameters) {
    for (const Group& group : model.sample().groups) {
      const double shift = model.log_acceleration(parameters, group.covariates);
      if (group.failed.size() > 0) {
        first_failure = std::min(first_failure, group.failed.log_time.front() - shift);
        last_failure = std::max(last_failure, group.failed.log_time.back() - shift);
      }
      if (group.running.size() > 0) last_alive = std::max(last_alive, group.running.log_time.back() - shift);
      for (const Interval& interval : group.intervals) {
        last_alive = std::max(last_alive, interval.log_lower - shift);
        first_interval_end = std::min(first_interval_end, interval.log_upper - shift);
      }
    }
  }

  bool suit(Spike::Place place) const {
    if (last_failure == -infinity) return false;
    if (place == Spike::Place::anywhere) return true;
    if (last_alive > last_failure) return false;
    return place == Spike::Place::last || (first_failure == last_failure && first_interval_end >= last_failure);
  }
};

}  // namespace

bool admits_spike(const Model& model) {
  const Spike& spike = model.law().about.spike;
  if (spike.place == Spike::Place::nowhere) return false;
  Vector parameters(model.size());
  for (Index j = 0; j < model.size(); ++j) {
    parameters[j] = model.fixed()[j].value_or(0);
    if (j >= model.law_size() || !model.fixed()[j]) continue;
    const auto& needs = spike.needs;
    if (needs.empty() || std::find(needs.begin(), needs.end(), model.law().parameters[j].name) != needs.end())
      return false;
  }
  if (Extremes(model, parameters).suit(spike.place)) return true;
  // Some value of a coefficient may make a failure the last of the rescaled times.
  for (const Index j : model.free()) {
    if (j < model.law_size() || spike.place != Spike::Place::last) continue;
    for (const double effect : {0.1, -0.1, 0.3, -0.3, 1.0, -1.0, 3.0, -3.0, 1e3, -1e3}) {
      Vector tilted = parameters;
      tilted[j] = effect / model.sample().covariate_spread[j - model.law_size()];
      if (Extremes(model, tilted).suit(spike.place)) return true;
    }
  }
  return false;
}

bool has_spike(const Model& model, const Vector& parameters) {
  const Sample& sample = model.sample();
  const double span = sample.log_last - sample.log_first;
  // Three thousand times the density of a law spread evenly over the data.
  const double sharp = 8 - (span > 0 ? std::min(std::log(span), 0.0) : 0);
  for (const Group& group : sample.groups) {
    const auto lifetime = model.lifetime(parameters, group.covariates);
    for (const double log_time : group.failed.log_time) {
      if (lifetime->log_pdf(log_time) + log_time > sharp) return true;
    }
  }
  return false;
}

}  // namespace hazardscope
