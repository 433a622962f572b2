// A model's log-likelihood: the sum over groups of rows that share their covariates.

#include "model/model.hpp"

namespace hazardscope {

double Model::log_likelihood(const Vector& parameters, Vector* gradient) const {
  const Law& law = layout_->unit_law();
  double sum = 0;
  Vector by_unit = Vector::Zero(std::ssize(law.parameters));
  if (gradient != nullptr) gradient->setZero(size());
  for (const Group& group : sample_->groups) {
    const Vector unit = layout_->unit_parameters(parameters, group.covariates);
    sum += law.log_likelihood(unit.data(), group, gradient != nullptr ? by_unit.data() : nullptr, Path::fastest);
    if (gradient != nullptr) layout_->add_gradient(by_unit, group.covariates, *gradient);
  }
  return sum < infinity ? sum : -infinity;
}

void Model::log_likelihoods(std::span<const Vector> parameters, std::span<double> values) const {
  std::fill(values.begin(), values.end(), 0);
  for (const Group& group : sample_->groups)
    layout_->vectorised(parameters, group.covariates).add_log_likelihoods(group, values.data());
  for (double& value : values) value = value < infinity ? value : -infinity;
}

}  // namespace hazardscope
