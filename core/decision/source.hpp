#pragma once

#include "decision/fitted_system_tables.hpp"
#include "posterior/producers.hpp"

/// What a prediction or a decision is made from: the draws of any posterior, or maximum-likelihood fits.
namespace hazardscope {

/// Exactly one of `draws`, `fit` and `mode_fits` is given.
struct SourceRequest {
  std::optional<PosteriorDraws> draws;
  std::optional<ModelRequest> fit;
  /// One for each failure mode.
  std::vector<ModelRequest> mode_fits;
  /// Answer for this one of them, as if the others were removed.
  std::optional<std::size_t> only_mode;
  /// For its units still running and, unless `fit` is given, the means of its covariates. Empty if neither is needed.
  Observations data;
  OptionalValues at;
  /// The level; for one fit, also its kind of interval.
  IntervalRequest intervals;
};

/// The request must outlive it.
class Source {
 public:
  /// Throws the Fault "no-law" for a fit that has neither a maximum nor a limiting law.
  explicit Source(const SourceRequest& request);

  std::size_t draws() const { return draws_ ? draws_->size() : 1; }
  std::unique_ptr<Lifetime> lifetime(std::size_t draw, std::span<const double> covariates) const;
  /// At the request's covariates. They refer to this source.
  std::unique_ptr<LifeTables> life_tables() const;
  /// Up to `most` evenly spaced draws, at the same covariates.
  DrawSet draw_set(std::size_t most) const;
  /// The request's, with means for those that it left open.
  const std::vector<double>& covariates() const { return at_; }
  /// See `LifetimeDraws::watched`.
  std::optional<AgeRange> watched() const { return draws_ ? draws_->watched() : std::nullopt; }

 private:
  const SourceRequest& request_;
  std::unique_ptr<LifetimeDraws> draws_;
  std::optional<SystemFit> fit_;
  std::vector<double> at_;
};

}  // namespace hazardscope
