#include "bayes/draw_table.hpp"

namespace hazardscope {

std::size_t DrawTable::size() const {
  std::size_t longest = 0;
  for (const auto& column : columns) longest = std::max(longest, column.size());
  return longest;
}

Vector DrawTable::parameters(const Law& law, std::size_t draw) const {
  Vector values(std::ssize(columns));
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const Range range = j < law.parameters.size() ? law.parameters[j].range : Range::real;
    const double natural = columns[j][std::min(draw, columns[j].size() - 1)];
    // A weight can round to 1, whose logit is infinite.
    values[static_cast<Index>(j)] =
        to_working(range, range == Range::fraction ? std::min(natural, 1 - 1e-16) : natural);
  }
  return values;
}

std::vector<double> DrawTable::working() const {
  const Law& law = law_named(model);
  const Index own = std::ssize(law.parameters);
  std::vector<double> all;
  for (std::size_t i = 0, count = size(); i < count; ++i) {
    Vector working = parameters(law, i);
    double log_acceleration = 0;
    for (Index j = own; j < working.size(); ++j) log_acceleration += working[j] * at[j - own];
    for (Index j = 0; j < own; ++j)
      all.push_back(working[j] + law.parameters[j].acceleration_power() * log_acceleration);
  }
  return all;
}

void DrawTable::add_lifetimes(std::vector<std::unique_ptr<Lifetime>>& lifetimes) const {
  const Law& law = law_named(model);
  const std::vector<double> all = working();
  for (std::size_t i = 0; i < all.size(); i += law.parameters.size()) lifetimes.push_back(law.with(&all[i]));
}

}  // namespace hazardscope
