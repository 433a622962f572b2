#pragma once

#include "decision/life_tables.hpp"
#include "fit/intervals.hpp"
#include "model/draw_table.hpp"

namespace hazardscope {

struct SourceRequest {
  /// The data may be left out where draws are given and have no covariates.
  ModelRequest model;
  /// As a `DrawTable` has them. Without any, the source is the maximum-likelihood fit.
  std::vector<std::vector<double>> columns;
  Partial at;
  /// The level; for a fit, also its kind of interval.
  IntervalRequest intervals;
};

/// A posterior, a known law or a fit, as the laws that it stands for. The request must outlive it.
class Source {
 public:
  /// Throws the Fault "no-law" for a fit that has neither a maximum nor a limiting law.
  explicit Source(const SourceRequest& request);

  std::size_t draws() const { return maximum_ ? 1 : table_.size(); }
  /// For a unit with any covariates. Needs the data.
  std::unique_ptr<Lifetime> law(std::size_t draw, std::span<const double> covariates) const;
  /// At the request's covariates. It refers to this source.
  std::unique_ptr<LifeTables> life_tables() const;

 private:
  const SourceRequest& request_;
  DrawTable table_;
  std::optional<Model> model_;
  std::optional<Maximum> maximum_;
};

}  // namespace hazardscope
