#pragma once

#include <utility>

#include "laws/generic/likelihood.hpp"

/// Gives a family (see docs/laws.md for what one provides) the `Law` and `Lifetime` interfaces.
namespace hazardscope {

template <class Real>
Parameter<Real> parameter_from(Range range, const Real& working) {
  if (range == Range::real) return {working, 0};
  const Real log_value = range == Range::fraction ? -log1p_exp(-working) : working;
  return {exp(log_value), log_value};
}

template <template <class> class Family>
inline constexpr std::size_t arity = Family<double>::parameters.size();

/// The family with its j-th working parameter set to working(j).
template <template <class> class Family, class Real, class Working>
Family<Real> instance(Working working) {
  return [&]<std::size_t... j>(std::index_sequence<j...>) {
    return Family<Real>{parameter_from<Real>(Family<double>::parameters[j].range, working(j))...};
  }
  (std::make_index_sequence<arity<Family>>{});
}

/// Solves for a quantile that has no closed form.
double solve_log_quantile(const Lifetime& lifetime, double log_cumulative, double start);

std::vector<double> quantile_landmarks(const Lifetime& lifetime);

template <template <class> class Family>
class LifetimeOf final : public Lifetime {
 public:
  explicit LifetimeOf(const double* working)
      : law_(instance<Family, double>([&](std::size_t j) { return working[j]; })) {
    std::copy_n(working, arity<Family>, working_.begin());
  }

  double log_pdf(double log_time) const override { return law_.at(log_time).log_pdf(); }
  TailProbabilities<double> tails(double log_time) const override { return law_.at(log_time).tails(); }

  double hazard_slope(double log_time) const override {
    if constexpr (requires { law_.hazard_slope(log_time); }) {
      return law_.hazard_slope(log_time);
    } else {
      // t h(t) has no unit, so to move along time is to shrink every parameter that carries time.
      if (!shrinking_) {
        shrinking_.emplace(instance<Family, Dual<1>>([&](std::size_t j) {
          return Dual<1>::variable(working_[j], 0, -Family<double>::parameters[j].time_power);
        }));
      }
      return shrinking_->at(log_time).tails().log_hazard.slope[0] - 1;
    }
  }

  double log_quantile(double log_cumulative) const override {
    if constexpr (requires { law_.log_quantile(log_cumulative); }) {
      return law_.log_quantile(log_cumulative);
    } else {
      return solve_log_quantile(*this, log_cumulative, law_.log_typical());
    }
  }

  HazardShape hazard_shape() const override {
    const auto slope = [this](double log_time) { return hazard_slope(log_time); };
    if constexpr (requires { law_.hazard_shape(); }) {
      return law_.hazard_shape();
    } else if constexpr (requires { Family<double>::turns_often; }) {
      return shape_by_scan(slope, law_.trend(), breakpoints());
    } else if constexpr (requires { law_.log_typical(); }) {
      return shape_with_one_turn(slope, law_.trend(), law_.log_typical());
    } else {
      return shape_with_one_turn(slope, law_.trend(), law_.log_quantile(median_log_cumulative));
    }
  }

  double tail_index() const override {
    if constexpr (requires { law_.tail_index(); }) return law_.tail_index();
    return infinity;
  }

  std::vector<double> breakpoints() const override {
    if constexpr (requires { law_.breakpoints(); }) return law_.breakpoints();
    return quantile_landmarks(*this);
  }

 private:
  Family<double> law_;
  std::array<double, arity<Family>> working_{};
  mutable std::optional<Family<Dual<1>>> shrinking_;
};

template <template <class> class Family>
class BatchLifetimeOf final : public BatchLifetime {
 public:
  explicit BatchLifetimeOf(const Batch* working)
      : law_(instance<Family, Batch>([&](std::size_t j) -> const Batch& { return working[j]; })) {}

  Batch log_pdf(double log_time) const override { return at(log_time).log_pdf(); }
  Batch log_survival(double log_time) const override { return log_survival_of(at(log_time)); }
  TailProbabilities<Batch> tails(double log_time) const override { return at(log_time).tails(); }

 private:
  [[gnu::noinline]] auto at(double log_time) const { return law_.at(log_time); }

  Family<Batch> law_;
};

template <template <class> class Family>
class LawOf final : public Law {
 public:
  LawOf() : Law(Family<double>::about(), Family<double>::parameters) {}

  std::unique_ptr<Lifetime> with(const double* working) const override {
    return std::make_unique<LifetimeOf<Family>>(working);
  }

  std::unique_ptr<BatchLifetime> with_batch([[maybe_unused]] const Batch* working) const override {
    if constexpr (requires { Family<double>::suits_batches; })
      return std::make_unique<BatchLifetimeOf<Family>>(working);
    return nullptr;
  }

  bool has_simd_sums() const override {
    return requires(Family<double> law) { law.suits_kernel(); };
  }

  double log_likelihood(const double* working, const Group& rows, double* gradient, Path path) const override {
    return evaluate(working, gradient, [&](const auto& law) { return hazardscope::log_likelihood(law, rows, path); });
  }

  double anchor(const double* working, double centre, double* gradient) const override {
    if constexpr (!anchored) {
      return 0;
    } else {
      return evaluate(working, gradient, [&](const auto& law) {
        if constexpr (requires { law.anchor(centre); }) {
          return law.anchor(centre);
        } else if constexpr (requires { law.log_typical(); }) {
          return law.log_typical();
        } else {
          return law.log_quantile(median_log_cumulative);
        }
      });
    }
  }

  void relabel([[maybe_unused]] double* working) const override {
    if constexpr (requires { Family<double>::relabel(working); }) Family<double>::relabel(working);
  }

 private:
  static constexpr bool anchored = std::any_of(Family<double>::parameters.begin(), Family<double>::parameters.end(),
                                               [](const ParameterSpec& spec) { return !spec.anchor.empty(); });

  template <class Function>
  static double evaluate(const double* working, double* gradient, Function function) {
    if (gradient == nullptr) return function(instance<Family, double>([&](std::size_t j) { return working[j]; }));
    using Real = Dual<arity<Family>>;
    const Real result = function(instance<Family, Real>([&](std::size_t j) { return Real::variable(working[j], j); }));
    std::copy(result.slope.begin(), result.slope.end(), gradient);
    return result.value;
  }
};

template <template <class> class Family>
const Law* law_of() {
  static const LawOf<Family> law;
  return &law;
}

}  // namespace hazardscope
