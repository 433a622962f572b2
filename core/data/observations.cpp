#include "data/observations.hpp"

#include <numeric>

#include "numerics/sorting.hpp"

namespace hazardscope {

std::vector<double> Observations::covariates_of(std::size_t i) const {
  std::vector<double> values;
  values.reserve(covariates.size());
  for (const auto& column : covariates) values.push_back(column[i]);
  return values;
}

Observations Observations::merged() const {
  // Stable sorts from the least significant column to the most.
  std::vector<std::uint32_t> order(size());
  std::iota(order.begin(), order.end(), 0U);
  std::vector<double> keys(size());
  const auto sort_by = [&](const auto& key) {
    for (std::size_t i = 0; i < size(); ++i) keys[i] = key(order[i]);
    std::vector<std::uint32_t> next = ascending_order(keys);
    for (std::uint32_t& position : next) position = order[position];
    order = std::move(next);
  };
  for (const auto& column : covariates) sort_by([&](std::size_t i) { return column[i]; });
  for (const auto field : {&Row::entry, &Row::upper, &Row::lower})
    sort_by([&](std::size_t i) { return row(i).*field; });

  Observations rows;
  for (const std::uint32_t i : order) {
    const Row next = row(i);
    if (next.count == 0) continue;
    const std::vector<double> values = covariates_of(i);
    if (rows.size() > 0 && rows.lower.back() == next.lower && rows.upper.back() == next.upper &&
        rows.entry.back() == next.entry && rows.covariates_of(rows.size() - 1) == values) {
      rows.count.back() += next.count;
    } else {
      rows.add(next, values);
    }
  }
  return rows;
}

void Observations::add(const Row& row, const std::vector<double>& values) {
  entry.resize(size(), 0);
  count.resize(size(), 1);
  lower.push_back(row.lower);
  upper.push_back(row.upper);
  entry.push_back(row.entry);
  count.push_back(row.count);
  covariates.resize(values.size());
  for (std::size_t j = 0; j < values.size(); ++j) covariates[j].push_back(values[j]);
}

}  // namespace hazardscope
