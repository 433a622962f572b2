#pragma once

#include "bayes/stated_prior.hpp"

/// The unnormalised log posterior density on unconstrained coordinates, with the Jacobian of the transformation.
namespace hazardscope {

struct TargetRequest {
  ModelRequest model;
  /// By parameter; unset for the default.
  std::vector<std::optional<PriorRequest>> priors;
  /// The time about which default priors lie; unset for the data's own.
  std::optional<double> centre;
};

/// A posterior's density over sampling coordinates: the likelihood, times one factor of prior for each free parameter.
class Target {
 public:
  explicit Target(const TargetRequest& request);

  const Coordinates& coordinates() const { return coordinates_; }
  const Model& model() const { return coordinates_.model(); }
  /// Parameter j's prior, unless it has the default.
  const std::optional<StatedPrior>& stated(Index j) const { return stated_[j]; }
  bool has_proper_prior() const;
  /// Draws are reported as doubles, so the posterior is cut off where a positive parameter would overflow one.
  bool is_representable(const Vector& parameters) const;

  /// The same prior on other data.
  Target with_sample(Sample other) const;
  /// The same on the data compressed to about this many rows.
  Target compressed(std::size_t rows) const;

  double operator()(const Vector& point, Vector* gradient) const;
  void operator()(std::span<const Vector> points, std::span<double> values) const;
  /// The density over the parameters' working values instead.
  double at_parameters(const Vector& parameters) const;
  /// The prior's density over the coordinates, before it is scaled up for the order of components.
  double log_prior(const Position& position) const { return log_prior(position, nullptr, nullptr); }

 private:
  using Priors = std::vector<std::optional<StatedPrior>>;

  Target(const Model& model, const TargetRequest& request);
  Target(const Model& model, Priors stated, double log_centre);

  double log_prior(const Position& position, Vector* by_parameters, Vector* by_prior_coordinates) const;

  Priors stated_;
  Coordinates coordinates_;
  double log_constant_ = 0;
};

}  // namespace hazardscope
