#include "decision/fitted_system_tables.hpp"

#include "laws/competing_risks.hpp"

namespace hazardscope {

std::unique_ptr<Lifetime> system_lifetime(const std::vector<MaximisedModel>& fits, std::span<const double> covariates) {
  CompetingRisks::Causes causes;
  for (const auto& [model, maximum] : fits) causes.push_back(maximum.best.lifetime(model, covariates));
  return std::make_unique<CompetingRisks>(std::move(causes));
}

FittedSystemTables::FittedSystemTables(const std::vector<MaximisedModel>& fits, std::vector<double> at, double level)
    : DeltaMethodTables(system_lifetime(fits, at), level), fits_(fits), at_(std::move(at)) {
  for (const auto& [model, maximum] : fits) {
    if (maximum.is_regular()) around_.emplace_back(model, maximum);
  }
}

std::optional<Index> FittedSystemTables::directions() const {
  if (around_.size() < fits_.size()) return std::nullopt;
  Index count = 0;
  for (const StandardisedLikelihood& mode : around_) count += mode.size();
  return count;
}

std::unique_ptr<Lifetime> FittedSystemTables::perturbed(Index direction, double step) const {
  CompetingRisks::Causes causes;
  for (std::size_t k = 0; k < fits_.size(); ++k) {
    Vector offset = Vector::Zero(around_[k].size());
    if (direction >= 0 && direction < offset.size()) offset[direction] = step;
    direction -= offset.size();
    causes.push_back(around_[k].solution(offset).lifetime(fits_[k].model, at_));
  }
  return std::make_unique<CompetingRisks>(std::move(causes));
}

}  // namespace hazardscope
