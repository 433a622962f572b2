#pragma once

#include "causes/rival_survival.hpp"
#include "model/coordinates.hpp"
#include "numerics/optimiser.hpp"

/// The joint likelihood or posterior of several failure modes, taken one mode at a time, as block coordinate ascent and
/// Metropolis within Gibbs take it. So the number of parameters is bounded only within a mode.
namespace hazardscope {

class JointDensity {
 public:
  struct Mode {
    const Coordinates* space;
    /// The log-likelihood or log posterior of its own model, over those coordinates.
    Objective own;
    Vector at;
  };

  /// A `resolution` of `RivalSurvival` whose error, under 1e-3 in the log-likelihood of a row, no estimate would show.
  static constexpr double coarse = 0.05;

  /// Starts at the modes' points. The models must outlive it.
  JointDensity(std::span<const Model> models, std::vector<Mode> modes);

  const Vector& at(Index mode) const { return modes_[mode].at; }
  void move(Index mode, const Vector& to);
  /// The log density as a function of one mode's point, less the own terms of the modes that stay.
  double conditional(Index mode, const Vector& point, Vector* gradient) const;
  /// The log density, split among the modes by whose failures its terms belong to.
  Eigen::ArrayXd terms() const;
  /// Moves to the nearest joint maximum, and lays out the quadrature for it.
  void climb(double resolution);

 private:
  Vector parameters(Index mode, const Vector& point) const { return modes_[mode].space->position(point).parameters; }
  RivalSurvival laid_out(double resolution) const;

  std::span<const Model> models_;
  std::vector<Mode> modes_;
  RivalSurvival rivals_;
};

}  // namespace hazardscope
