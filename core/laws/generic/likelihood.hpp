// The log-likelihood of censored and left-truncated lifetimes (Klein and Moeschberger 2003, section 3.5).
#pragma once

#include <numeric>

#include "laws/generic/forms.hpp"

namespace hazardscope {

template <class Form>
auto log_survival_of(const Form& form) {
  if constexpr (requires { form.log_survival(); }) {
    return form.log_survival();
  } else {
    return form.tails().log_survival;
  }
}

template <class Family>
auto sum_log_pdf(const Family& law, const Ages& ages, Path path) {
  if constexpr (Family::traits.simd_sums) {
    if (path == Path::fastest && law.suits_simd_sums()) return law.sum_log_pdf(ages);
  }
  decltype(law.at(0).log_pdf()) sum = 0;
  for (std::size_t i = 0; i < ages.size(); ++i) sum += ages.count[i] * law.at(ages.log_time[i]).log_pdf();
  return sum;
}

template <class Family>
auto sum_log_survival(const Family& law, const Ages& ages, Path path) {
  if constexpr (Family::traits.simd_sums) {
    if (path == Path::fastest && law.suits_simd_sums()) return law.sum_log_survival(ages);
  }
  decltype(law.at(0).log_pdf()) sum = 0;
  for (std::size_t i = 0; i < ages.size(); ++i) sum += ages.count[i] * log_survival_of(law.at(ages.log_time[i]));
  return sum;
}

/// The log probability of an interval from the tails at its ends, taking whichever tail is the smaller.
template <class Real>
Real log_between(const TailProbabilities<Real>& lower, const TailProbabilities<Real>& upper) {
  const bool early = value_of(upper.log_cdf) < value_of(lower.log_survival);
  const Real& whole = early ? upper.log_cdf : lower.log_survival;
  const Real& outside = early ? lower.log_cdf : upper.log_survival;
  return value_of(outside) == -infinity ? whole : whole + log1m_exp(outside - whole);
}

/// The likelihood, written once for every law. `Terms` hides the law, so this is compiled once for each `Real`.
template <class Real>
struct Terms {
  /// An interval narrower than this in log time, with less than exp(`cancelling`) of the smaller tail, would lose half
  /// of its digits as a difference. The midpoint rule is more accurate there.
  static constexpr double narrow = 1e-5, cancelling = -11;
  /// The least mean log survival to entry that leaves the likelihood nine decimals.
  static constexpr double least_log_entry = -1e7;

  FunctionRef<Real(const Ages&)> log_pdfs, log_survivals;
  FunctionRef<TailProbabilities<Real>(double)> tails;

  Real log_probability(const Interval& x) const {
    const TailProbabilities<Real> upper = tails(x.log_upper);
    if (x.log_lower == -infinity) return upper.log_cdf;
    const Real difference = log_between(tails(x.log_lower), upper);
    const bool cancels =
        x.log_upper - x.log_lower < narrow &&
        !(value_of(difference) - std::min(value_of(upper.log_cdf), value_of(upper.log_survival)) > cancelling);
    return cancels ? log_pdfs({{(x.log_lower + x.log_upper) / 2}, {1}}) + x.log_width : difference;
  }

  [[gnu::noinline]] Real log_likelihood(const Group& rows) const {
    Real sum = 0;
    if (rows.failed.size() > 0) sum += log_pdfs(rows.failed);
    if (rows.running.size() > 0) sum += log_survivals(rows.running);
    for (const Interval& interval : rows.intervals) sum += interval.count * log_probability(interval);
    const Ages& hazards = rows.hazard_terms;
    for (std::size_t i = 0; i < hazards.size(); ++i) sum += hazards.count[i] * tails(hazards.log_time[i]).log_hazard;
    if (rows.entered.size() == 0) return sum;
    const Real entered = log_survivals(rows.entered);
    // Where next to nothing survives to entry, the difference below is rounding error that an optimiser would maximise.
    const double units = std::accumulate(rows.entered.count.begin(), rows.entered.count.end(), 0.0);
    return value_of(entered) < least_log_entry * units ? Real(-infinity) : sum - entered;
  }
};

template <class Family>
auto log_likelihood(const Family& law, const Group& rows, Path path) {
  using Real = decltype(law.at(0).log_pdf());
  return Terms<Real>{[&](const Ages& ages) { return sum_log_pdf(law, ages, path); },
                     [&](const Ages& ages) { return sum_log_survival(law, ages, path); },
                     [&](double log_time) { return law.at(log_time).tails(); }}
      .log_likelihood(rows);
}

}  // namespace hazardscope
