#pragma once

#include "decision/source.hpp"
#include "posterior/shape_draws.hpp"

/// A series system of independent failure modes: what each mode contributes, and what removing it would gain (Meeker
/// and Escobar 1998, chapter 15).
namespace hazardscope {

struct SystemRequest {
  /// Its lifetimes must be `CompetingRisks`.
  SourceRequest source;
  /// For the incidence, and a fit's curves.
  std::vector<double> times;
  /// The fraction failed at the B life.
  double fraction = 0.1;
};

struct ModeContribution {
  /// Of all failures, had no unit been censored; for a law-free posterior, of those within the ages watched.
  Answer share;
  /// Unset for the only mode.
  std::optional<Answer> b_life_without;
  /// The share of units that fail from this mode by each time; for a law-free posterior, at the ages watched.
  AnswerCurve incidence{};
};

struct SystemTurn : Estimate {
  TurnKind kind;
};

struct FittedSystem {
  std::string shape;
  std::vector<SystemTurn> turning_points;
  AnswerCurve hazard, survival, density;
};

struct SystemSummary {
  Answer b_life;
  /// In the order of the source's causes.
  std::vector<ModeContribution> contributions;
  /// For a fit.
  std::optional<FittedSystem> fitted;
  /// For a posterior: the shape of each draw's hazard.
  ShapeDraws shape_draws;
  /// The logs of the least and greatest time in the data.
  double log_first, log_last;
  double log_first_failure;
  /// Of the unit that all this is about.
  std::vector<double> covariates;
};

SystemSummary summarise_system(const SystemRequest& request);

}  // namespace hazardscope
