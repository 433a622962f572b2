#include "laws/kit/adapter.hpp"

namespace hazardscope {

double solve_log_quantile(const Lifetime& lifetime, double level, double start) {
  const auto excess = [&](double log_time) { return level_of(lifetime.tails(log_time)) - level; };
  const Sampled1d point{start, excess(start)};
  const double step = point.y < 0 ? 1 : -1;
  return root_beyond(excess, point, step, 1e15, 2e-15).value_or(step * infinity);
}

std::vector<double> quantile_landmarks(const Lifetime& lifetime) {
  std::vector<double> log_times;
  log_times.reserve(landmark_levels.size());
  for (const double level : landmark_levels) log_times.push_back(lifetime.log_quantile(level));
  return log_times;
}

}  // namespace hazardscope
