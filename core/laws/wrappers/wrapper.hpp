#pragma once

#include "laws/wrappers/wrappers.hpp"
#include "numerics/vector.hpp"

/// What the wrappers share.
///
/// A wrapper's log-likelihood is a function of the inner law's log density, survival and hazard at some ages. By the
/// chain rule its gradient is that of a weighted sum of those terms, which is the inner law's own log-likelihood on
/// rows with those weights for counts. So gradients are exact, and no wrapper is compiled for any one law.
namespace hazardscope {

class Wrapper : public Law {
 public:
  std::unique_ptr<BatchLifetime> with_batch(const Batch* /*working*/) const override { return nullptr; }
  bool has_simd_sums() const override { return false; }
  double log_location(const double* working, double centre, double* gradient) const override {
    if (gradient != nullptr) gradient[own()] = 0;
    return inner_.log_location(working, centre, gradient);
  }
  void relabel(double* working) const override { inner_.relabel(working); }

  const Law& inner() const { return inner_; }

 protected:
  /// A vector keeps its buffer when it is moved, so the base's view of `specs` stays valid.
  Wrapper(const Law& inner, std::vector<ParameterSpec> specs)
      : Law(inner.about, specs), inner_(inner), specs_(std::move(specs)) {}
  Wrapper(const Law& inner, const ParameterSpec& last) : Wrapper(inner, appended(inner, last)) {}

  /// The place of the last parameter.
  std::size_t own() const { return parameters.size() - 1; }

 private:
  static std::vector<ParameterSpec> appended(const Law& inner, const ParameterSpec& last) {
    std::vector<ParameterSpec> specs(inner.parameters.begin(), inner.parameters.end());
    specs.push_back(last);
    return specs;
  }

  const Law& inner_;
  std::vector<ParameterSpec> specs_;
};

/// The one wrapper of this kind around a law, made when it is first asked for.
template <class Kind>
const Law& wrapped(const Law& inner) {
  static std::vector<std::unique_ptr<Wrapper>> made;
  for (const auto& law : made) {
    if (&law->inner() == &inner) return *law;
  }
  return *made.emplace_back(std::make_unique<Kind>(inner));
}

/// An interval whose ends are this close, as logs, counts as its width times the density at its middle.
inline constexpr double narrow_interval = 1e-6;

}  // namespace hazardscope
