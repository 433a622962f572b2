#pragma once

#include "law_free/bin_counts.hpp"
#include "numerics/function_ref.hpp"

/// Adaptive midpoint quadrature over the log hazard.
namespace hazardscope {

struct RateCells {
  std::size_t first, end;

  std::size_t size() const { return end - first; }
  bool holds(std::size_t cell) const { return cell - first < size(); }
};

/// A quadrature grid for the log hazard. Its cells are about one standard error wide near the rates that the bins
/// suggest and coarse elsewhere, so that a hundred or so serve ten failures and a few hundred serve a million million.
struct RateGrid {
  /// The ascending borders of the cells, as log rates.
  std::vector<double> borders;
  /// Bin after bin, the likelihood at the middle of each cell, as a share of the bin's greatest.
  std::vector<double> likelihood;
  /// For each bin, the cells outside which that is negligible. Empty stands for all cells.
  std::vector<RateCells> plausible{};

  std::size_t size() const { return borders.size() - 1; }
  double width(std::size_t cell) const { return borders[cell + 1] - borders[cell]; }
};

/// What one bin suggests, and the number of failures that would give a rate as closely.
struct RateEstimate {
  double log_rate, failures;
};

/// Of a bin, at a log rate and that rate.
using BinLikelihood = FunctionRef<double(std::size_t, double, double)>;

/// `cell_errors` is a cell's width, in standard errors of the pooled rate of the bins that lie near it.
RateGrid rate_grid(const std::vector<RateEstimate>& estimates, std::size_t bins, double cell_errors,
                   BinLikelihood log_likelihood);
RateGrid rate_grid(std::span<const BinCounts> bins, double cell_errors);

}  // namespace hazardscope
