#pragma once

#include "decision/life_tables.hpp"
#include "fit/intervals.hpp"

/// Wald intervals for any function of a fitted lifetime, by the delta method with central differences.
namespace hazardscope {

/// The scale on which an interval for such values is made, and a value on that scale.
Link link_for(Values values);
double on_link(Values values, double value);

/// The one lifetime of a fit, and those that lie a small step from it in each direction of unit variance.
class DeltaMethodTables : public LifeTables {
 public:
  using LifeTables::LifeTables;

  std::vector<Answer> answers(CurveFunctional functionals, const SummaryOptions& options) const override;

 protected:
  /// Unset where the likelihood gives no intervals.
  virtual std::optional<Index> directions() const = 0;
  /// `step` is in standard errors.
  virtual std::unique_ptr<Lifetime> perturbed(Index direction, double step) const = 0;
};

}  // namespace hazardscope
