#pragma once

#include <span>

#include "laws/hazard_shape.hpp"
#include "mcmc/convergence.hpp"
#include "mcmc/draw_summary.hpp"
#include "mcmc/kernel_density.hpp"

namespace hazardscope {

/// The course of each draw's hazard.
struct ShapeDraws {
  /// See `HazardShape::code`.
  std::vector<double> shape;
  /// The log time of the earliest turn of each kind; infinity where there is none.
  std::vector<double> log_minimum, log_maximum;

  const std::vector<double>& log_turns(TurnKind kind) const {
    return kind == TurnKind::minimum ? log_minimum : log_maximum;
  }
  void add(const HazardShape& shape);
  void add(const ShapeDraws& from, std::size_t draw);
};

struct ShapeShare {
  std::string shape;
  double probability;
};

/// Equal weights if none are given.
std::vector<ShapeShare> shape_shares(std::span<const double> shapes, std::span<const double> weights = {});

struct TurnSummary {
  TurnKind kind;
  double probability;
  DrawSummary summary;
  /// The shares of it that lie after the last observation, and before the first.
  double beyond_data, before_data;
  /// Of log time, at times `x`.
  Density density;
};

struct ShapeRequest {
  ShapeDraws shape_draws;
  /// 0 where the draws are pooled from several runs, and have no mixing to measure.
  std::size_t chains;
  double level, log_first, log_last;
  bool with_density;
};

struct ShapeSummary {
  std::vector<ShapeShare> shapes;
  std::vector<TurnSummary> turns;
  /// The worst among shapes of probability 1% to 99%, and among the medians of turns of probability 20% or more.
  Mixing mixing;
};

ShapeSummary summarise_shapes(const ShapeRequest& request);

}  // namespace hazardscope
