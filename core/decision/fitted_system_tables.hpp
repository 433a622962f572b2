#pragma once

#include "decision/delta_method_tables.hpp"

/// Failure modes that were each fitted by maximum likelihood, as one series system. The likelihood factorises by mode,
/// so the estimates are independent and their variances add.
namespace hazardscope {

struct MaximisedModel {
  Model model;
  Maximum maximum;
};

/// Intervals are Wald's, and exist only if every mode has an ordinary maximum. The fits must outlive it.
class FittedSystemTables final : public DeltaMethodTables {
 public:
  FittedSystemTables(const std::vector<MaximisedModel>& fits, std::vector<double> at, double level);

 private:
  std::optional<Index> directions() const override;
  std::unique_ptr<Lifetime> perturbed(Index direction, double step) const override;

  const std::vector<MaximisedModel>& fits_;
  std::vector<double> at_;
  /// One for each mode that has an ordinary maximum.
  std::vector<StandardisedLikelihood> around_;
};

/// The system's fitted lifetime for a unit with these covariates.
std::unique_ptr<Lifetime> system_lifetime(const std::vector<MaximisedModel>& fits, std::span<const double> covariates);

}  // namespace hazardscope
