#include "decision/source.hpp"

#include "decision/fitted_life_tables.hpp"
#include "numerics/fault.hpp"

namespace hazardscope {

Source::Source(const SourceRequest& request) : request_(request), table_{request.model.model, request.columns, {}} {
  if (request.model.data.size() == 0) return;
  table_.at = model_.emplace(request.model).covariates_at(request.at);
  if (!request.columns.empty()) return;
  maximum_ = maximise(*model_);
  if (!law(0, table_.at)) throw Fault("no-law");
}

// NOLINTBEGIN(bugprone-unchecked-optional-access): there is a model wherever there is data, and a fit has data
std::unique_ptr<Lifetime> Source::law(std::size_t draw, std::span<const double> covariates) const {
  return maximum_ ? maximum_->best.lifetime(*model_, covariates)
                  : model_->lifetime(table_.parameters(draw), covariates);
}

std::unique_ptr<LifeTables> Source::life_tables() const {
  std::vector<std::unique_ptr<Lifetime>> laws;
  if (maximum_) {
    laws.push_back(law(0, table_.at));
    return std::make_unique<FittedLifeTables>(std::move(laws), *model_, *maximum_, request_.intervals, table_.at);
  }
  table_.add_lifetimes(laws);
  return std::make_unique<LifeTables>(std::move(laws), request_.intervals.level);
}
// NOLINTEND(bugprone-unchecked-optional-access)

}  // namespace hazardscope
