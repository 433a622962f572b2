#include "data/observations.hpp"

namespace hazardscope {

std::vector<double> Observations::covariates_of(std::size_t i) const {
  std::vector<double> values;
  values.reserve(covariates.size());
  for (const auto& column : covariates) values.push_back(column[i]);
  return values;
}

void Observations::add(const Row& row, const std::vector<double>& values) {
  lower.push_back(row.lower);
  upper.push_back(row.upper);
  entry.push_back(row.entry);
  count.push_back(row.count);
  covariates.resize(values.size());
  for (std::size_t j = 0; j < values.size(); ++j) covariates[j].push_back(values[j]);
}

}  // namespace hazardscope
