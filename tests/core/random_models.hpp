#pragma once

#include <vector>

#include "laws/law.hpp"
#include "numerics/random.hpp"

namespace hazardscope::testing {

/// Working parameters of moderate size.
inline std::vector<double> random_parameters(const Law& law, Random& random, double spread = 0.7) {
  std::vector<double> working;
  for (const ParameterSpec& spec : law.parameters) working.push_back(spec.prior.mean + spread * random.normal());
  law.relabel(working.data());
  return working;
}

inline double random_lifetime(const Lifetime& lifetime, Random& random) {
  return std::clamp(lifetime.quantile(random.uniform()), 1e-200, 1e200);
}

/// Rows of every kind: exact, still running, left- and interval-censored, with counts and delayed entry.
inline Observations mixed_rows(const Lifetime& lifetime, Random& random, int size, int covariates = 0) {
  Observations data;
  for (int i = 0; i < size; ++i) {
    const double time = std::clamp(
        lifetime.quantile((0.05 + 0.9 * random.uniform()) * (1 - lifetime.mass_at_infinity())), 1e-200, 1e200);
    const std::array<Row, 5> kinds{
        {{time, time}, {time, infinity}, {0, time}, {time, 1.3 * time}, {time, time, time / 2, 3}}};
    std::vector<double> values(covariates);
    for (double& value : values) value = 2 + random.normal();
    data.add(kinds[i % kinds.size()], values);
  }
  return data;
}

}  // namespace hazardscope::testing
