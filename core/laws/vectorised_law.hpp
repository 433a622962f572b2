// One law evaluated at many parameter draws, in SIMD across the draws.
#pragma once

#include "laws/interval_ends.hpp"
#include "laws/law.hpp"
#include "numerics/chebyshev_series.hpp"

namespace hazardscope {

/// One law at many sets of parameters, such as a posterior's draws. They are evaluated a `Batch` at a time where the
/// law allows, and each result has one value for each draw.
class VectorisedLaw {
 public:
  /// Log survival over a range of ages, for each batch, or for none.
  using Interpolants = std::span<const ChebyshevSeries>;

  /// `working` holds one draw after another.
  VectorisedLaw(const Law& law, std::vector<double> working);

  std::size_t size() const { return working_.size() / law_.parameters.size(); }
  const Lifetime& lifetime(std::size_t draw) const;

  void log_pdfs(double log_time, double* values) const;
  void tails(double log_time, double* log_survivals, double* log_hazards) const;
  void add_log_likelihoods(const Group& rows, double* sums, Interpolants known = {}) const;

  /// Over the range of these log times, from `points` ages or more, for those batches at which that saves work and is
  /// accurate enough for so many `units`.
  std::vector<ChebyshevSeries> interpolated_survival(std::span<const double> log_times, std::size_t points,
                                                     double units) const;

 private:
  const double* working_of(std::size_t draw) const { return &working_[draw * law_.parameters.size()]; }
  /// Replaces each NaN in a batch by what `exact` gives for that lane's own law.
  Batch with_scalar_fallback(Batch values, std::size_t batch, FunctionRef<double(const Lifetime&)> exact) const;
  Batch log_pdf(std::size_t batch, double log_time) const;
  Batch log_survival(std::size_t batch, double log_time, Interpolants known) const;
  Batch sum_of_log_survivals(std::size_t batch, const Ages& ages, Interpolants known) const;
  void add_intervals(const IntervalEnds& ends, Interpolants known, double* sums) const;
  std::size_t batch_count() const { return (size() + Batch::size - 1) / Batch::size; }
  std::size_t lanes_used(std::size_t batch) const { return std::min(Batch::size, size() - batch * Batch::size); }

  const Law& law_;
  std::vector<double> working_;
  /// Empty if the law does not suit batches.
  std::vector<std::unique_ptr<BatchLifetime>> batches_;
  /// Made as they are needed.
  mutable std::vector<std::unique_ptr<Lifetime>> lifetimes_;
};

}  // namespace hazardscope
