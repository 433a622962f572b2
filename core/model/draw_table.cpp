#include "model/draw_table.hpp"

#include "numerics/fault.hpp"

namespace hazardscope {

const Layout& DrawTable::layout() const {
  if (!cached_layout) {
    const auto without_coefficients = static_cast<std::size_t>(Layout(model, 0).size());
    if (columns.size() < without_coefficients) throw Fault("draws-do-not-match-model");
    cached_layout = std::make_shared<const Layout>(model, columns.size() - without_coefficients);
  }
  return *cached_layout;
}

std::size_t DrawTable::size() const {
  std::size_t longest = 0;
  for (const auto& column : columns) longest = std::max(longest, column.size());
  return longest;
}

Vector DrawTable::parameters(std::size_t draw) const {
  Vector values(layout().size());
  for (Index j = 0; j < values.size(); ++j) {
    const Range range = layout().parameter(j).range;
    const double natural = columns[j][std::min(draw, columns[j].size() - 1)];
    // A fraction can round to 1, whose logit is infinite.
    values[j] = to_working(range, range == Range::fraction ? std::min(natural, 1 - 1e-16) : natural);
  }
  return values;
}

std::unique_ptr<Lifetime> DrawTable::lifetime(std::size_t draw, std::span<const double> covariates) const {
  if (covariates.size() != layout().spec().effects.size()) throw Fault("draws-do-not-match-model");
  return layout().lifetime(parameters(draw), covariates);
}

std::vector<std::vector<double>> DrawTable::moved(std::span<const double> covariates) const {
  if (covariates.size() != layout().spec().effects.size()) throw Fault("draws-do-not-match-model");
  std::vector<std::vector<double>> found(columns.size());
  for (std::size_t i = 0, count = size(); i < count; ++i) {
    const Vector values = layout().moved(parameters(i), covariates);
    for (Index j = 0; j < values.size(); ++j) {
      if (layout().varies(j)) found[j].push_back(to_natural(layout().parameter(j).range, values[j]));
    }
  }
  return found;
}

VectorisedLaw DrawTable::vectorised(std::span<const double> covariates) const {
  if (covariates.size() != layout().spec().effects.size()) throw Fault("draws-do-not-match-model");
  std::vector<double> working;
  for (std::size_t i = 0, count = size(); i < count; ++i) {
    for (const double value : layout().unit_parameters(parameters(i), covariates)) working.push_back(value);
  }
  return {layout().unit_law(), working};
}

}  // namespace hazardscope
