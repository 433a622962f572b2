#pragma once

#include <memory>
#include <optional>
#include <string>

#include "laws/ensemble.hpp"
#include "numerics/vector.hpp"

namespace hazardscope {

/// A value for some of a list of parameters or covariates. A shorter list leaves the rest unset.
using Partial = std::vector<std::optional<double>>;

struct ModelRequest {
  std::string model;
  Observations data;
  /// In natural terms: the law's parameters, then the coefficients.
  Partial fixed;
};

/// A law with data. Its parameter vector holds the law's working parameters at covariates of 0, then the coefficients.
class Model {
 public:
  /// Throws a Fault for an unknown law, or for covariates whose effects cannot be told apart.
  explicit Model(const ModelRequest& request);
  /// `fixed` is on the working scale.
  Model(const Law& law, std::shared_ptr<const Sample> sample, Partial fixed = {});

  const Law& law() const { return *law_; }
  const Sample& sample() const { return *sample_; }
  const Partial& fixed() const { return fixed_; }
  /// The indices of the parameters that are not fixed.
  const std::vector<Index>& free() const { return free_; }
  Index size() const { return law_size() + static_cast<Index>(sample_->covariate_mean.size()); }
  Index law_size() const { return static_cast<Index>(law_->parameters.size()); }
  Range range(Index j) const { return j < law_size() ? law_->parameters[j].range : Range::real; }

  Model with_sample(Sample other) const;
  /// With the restrictions that make it the nested law; nothing if they contradict or only repeat what is fixed.
  std::optional<Model> restricted_to(const Nested& nested) const;
  /// Another law on the same data, with the same coefficients fixed.
  Model with_law(const Law& other) const;

  /// Minus infinity, never NaN, where the data is impossible or the parameters overflow.
  double log_likelihood(const Vector& parameters, Vector* gradient = nullptr) const;
  /// The same for many sets of parameters.
  void log_likelihoods(std::span<const Vector> parameters, std::span<double> values) const;

  /// The covariates given, and the mean of each one that is not.
  std::vector<double> covariates_at(const Partial& given) const;
  /// The log of the factor by which these covariates stretch life.
  double log_acceleration(const Vector& parameters, std::span<const double> covariates) const;
  /// The law's working parameters for a unit with these covariates.
  Vector working_at(const Vector& parameters, std::span<const double> covariates) const;
  std::unique_ptr<Lifetime> lifetime(const Vector& parameters, std::span<const double> covariates) const;
  Ensemble ensemble(std::span<const Vector> parameters, std::span<const double> covariates) const;

 private:
  const Law* law_;
  std::shared_ptr<const Sample> sample_;
  Partial fixed_;
  std::vector<Index> free_;
};

}  // namespace hazardscope
