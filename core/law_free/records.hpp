#pragma once

#include "law_free/recording_grid.hpp"

/// Censored and left-truncated observations made ready for binning: the failures' ages, and the ages at risk.
namespace hazardscope {

struct AgeSpan {
  double from, to;
};

/// Whether the row has units that were seen for some time.
bool is_watched(const Row& row);

/// Observations as the law-free models read them: grouped times are intervals, and the ages watched are known.
struct Records {
  std::vector<Row> rows;
  /// Where each failure is known to have happened by: the upper ends of the rows that failed.
  FailureAges failed_by;
  /// The ages that several exact failures share.
  FailureAges ties;
  double failures = 0;
  /// Whether any failure is known only to lie in an interval.
  bool has_intervals = false;
  AgeSpan watched{};
  /// The longest stretch within those ages at which no unit was under watch.
  std::optional<AgeSpan> unwatched;
  std::optional<RecordingGrid> grid;

  explicit Records(const Observations& data);
  /// Of some of the rows of other records.
  explicit Records(std::vector<Row> read);

  /// No turn can be seen before this age. Infinite if no unit failed.
  double first_failure() const;
  /// The age by which three failures had been seen, or else the last age watched. Before it the data bounds the share
  /// that fails, and says next to nothing of when.
  double few_failures_before() const;

 private:
  void survey();
};

}  // namespace hazardscope
