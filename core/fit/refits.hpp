#pragma once

#include "fit/maximum.hpp"
#include "numerics/function_ref.hpp"

/// Fits to resampled data, for the bootstrap (Efron 1979) and the jackknife.
namespace hazardscope {

enum class Resample { parametric, cases, leave_one_out };

/// The fit to one resampled data set.
struct Refit {
  /// Without parameters if the data set could not be fitted.
  Solution solution;
  /// Missing if so.
  std::optional<Status> status{};
  /// For leave-one-out: how many equal units this stands for.
  double weight = 1;
  /// See `Maximum::is_regular`.
  bool regular = false;
};

struct RefitRequest {
  ModelRequest model;
  /// The fit to the real data, on the working scale.
  std::vector<double> parameters;
  Resample resample;
  double seed;
  /// Which replicates to make. Leave-one-out has one for each distinct row, and stops there.
  int first, count;
};

/// Calls visit(data, model, maximum) for each replicate that could be fitted, and returns them all.
std::vector<Refit> for_each_refit(const RefitRequest& request, Progress progress,
                                  FunctionRef<void(const Observations&, const Model&, const Maximum&)> visit);

std::vector<Refit> refit(const RefitRequest& request, Progress progress);

}  // namespace hazardscope
