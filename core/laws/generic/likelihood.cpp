// One draw's log-likelihood in SIMD across its rows. Rows that a batch refuses are done again with doubles.
#include "laws/generic/likelihood.hpp"

namespace hazardscope {
namespace {

/// A batch costs about as much as this many rows one at a time, and making the law for it as much again.
constexpr std::size_t rows_per_batch_cost = 7;

/// Up to a batch of values, from number `first` on, with the last repeated in any lanes that are left.
Batch batch_from(std::span<const double> values, std::size_t first) {
  Batch batch;
  for (std::size_t i = 0; i < Batch::size; ++i) batch[i] = values[std::min(first + i, values.size() - 1)];
  return batch;
}

using BatchTerm = Batch (BatchLifetime::*)(const Batch&) const;

double sum_in_batches(const BatchLifetime& law, BatchTerm term, FunctionRef<double(const Ages&)> scalar,
                      const Ages& ages) {
  if (ages.size() < rows_per_batch_cost) return scalar(ages);
  double sum = 0;
  Ages refused;
  for (std::size_t first = 0; first < ages.size(); first += Batch::size) {
    const Batch values = (law.*term)(batch_from(ages.log_time, first));
    for (std::size_t i = first; i < std::min(first + Batch::size, ages.size()); ++i) {
      if (std::isnan(values[i - first])) {
        refused.add(ages.log_time[i], ages.count[i]);
      } else {
        sum += ages.count[i] * values[i - first];
      }
    }
  }
  return refused.size() == 0 ? sum : sum + scalar(refused);
}

double intervals_in_batches(const BatchLifetime& law, const Terms<double>& scalar, const IntervalEnds& ends) {
  std::array<Batch, 2 * IntervalEnds::block_size / Batch::size> at_ends;
  for (std::size_t first = 0; first < ends.log_times().size(); first += Batch::size) {
    at_ends[first / Batch::size] = law.log_survival(batch_from(ends.log_times(), first));
  }
  const auto at = [&](std::size_t k) {
    return k == IntervalEnds::age_zero ? 0 : at_ends[k / Batch::size][k % Batch::size];
  };
  const std::span<const Interval> intervals = ends.intervals();
  double sum = 0;
  std::vector<Interval> refused;
  for (std::size_t first = 0; first < intervals.size(); first += Batch::size) {
    const std::size_t used = std::min(Batch::size, intervals.size() - first);
    Batch lower = 0;
    Batch upper = -1;
    for (std::size_t i = 0; i < used; ++i) {
      lower[i] = at(ends.lower(first + i));
      upper[i] = at(ends.upper(first + i));
    }
    const Batch values = lower + log(failure_chance_between(lower, upper));
    for (std::size_t i = 0; i < used; ++i) {
      if (std::isnan(values[i])) {
        refused.push_back(intervals[first + i]);
      } else {
        sum += intervals[first + i].count * values[i];
      }
    }
  }
  return sum + scalar.log_probabilities(refused);
}

}  // namespace

bool is_worth_batching(const Law& law, const Group& rows) {
  return (law.has_simd_sums() ? 2 * rows.intervals.size() : rows.size()) > 3 * rows_per_batch_cost;
}

double log_likelihood_in_batches(const Law& law, const double* working, const Terms<double>& scalar,
                                 const Group& rows) {
  const std::vector<Batch> columns(working, working + law.parameters.size());
  const std::unique_ptr<BatchLifetime> batch = law.with_batch(columns.data());
  double sum = 0;
  for (std::size_t first = 0; first < rows.intervals.size(); first += IntervalEnds::block_size) {
    sum += intervals_in_batches(*batch, scalar, {rows.intervals, first});
  }
  if (law.has_simd_sums()) return scalar.with_other_rows(sum, rows);
  return Terms<double>{
      [&](const Ages& ages) { return sum_in_batches(*batch, &BatchLifetime::log_pdf, scalar.log_pdfs, ages); },
      [&](const Ages& ages) {
        return sum_in_batches(*batch, &BatchLifetime::log_survival, scalar.log_survivals, ages);
      },
      scalar.tails}
      .with_other_rows(sum, rows);
}

}  // namespace hazardscope
