#pragma once

#include <optional>
#include <vector>

#include "data/product_limit.hpp"

/// The median and restricted mean of a Kaplan-Meier or Turnbull estimate, with the conventions of R's survival package.
/// Where Turnbull's estimate does not say when in a cell it falls, it is taken to fall evenly.
namespace hazardscope {

struct EmpiricalMedian {
  /// Empty if the curve stays above a half.
  std::optional<double> estimate{};
  /// Where the pointwise band reaches a half (Brookmeyer and Crowley 1982). `upper` is infinite if the band's upper
  /// edge never does, and `lower` empty if its lower edge never does. Both are empty without a band.
  std::optional<double> lower{}, upper{};
};

/// `z`: the band's width in standard errors, if it has one. Along a stretch at exactly a half, the middle is taken.
EmpiricalMedian empirical_median(const std::vector<Drop>& drops, std::optional<double> z);

struct EmpiricalMean {
  double horizon = 0, estimate = 0;
  /// From Greenwood's terms, so for Kaplan-Meier only. There are no limits until a unit has failed.
  std::optional<double> se{}, lower{}, upper{};
};

/// The area under the curve from 0 to `horizon`. After its last drop the curve is carried on level.
EmpiricalMean empirical_restricted_mean(const std::vector<Drop>& drops, double horizon, std::optional<double> z);

}  // namespace hazardscope
