#include "fit/solution.hpp"

namespace hazardscope {

std::optional<FittedModel> Solution::fitted(const Model& model) const {
  const std::vector<double>& values = limit.empty() ? parameters : limit_parameters;
  if (values.empty()) return std::nullopt;
  return FittedModel{limit.empty() ? model : model.with_law(law_named(limit)), vector_of(values)};
}

std::unique_ptr<Lifetime> Solution::lifetime(const Model& model, std::span<const double> covariates) const {
  if (limit.empty()) return parameters.empty() ? nullptr : model.lifetime(vector_of(parameters), covariates);
  if (limit_parameters.empty()) return nullptr;
  return model.layout().with_law(law_named(limit)).lifetime(vector_of(limit_parameters), covariates);
}

}  // namespace hazardscope
