#include "model/model.hpp"

#include "numerics/fault.hpp"

namespace hazardscope {
namespace {

Partial working_values(const Law& law, Partial natural) {
  for (std::size_t j = 0; j < std::min(natural.size(), law.parameters.size()); ++j) {
    if (auto& value = natural[j]) value = to_working(law.parameters[j].range, *value);
  }
  return natural;
}

void require_independent_covariates(const Model& model) {
  const Sample& sample = model.sample();
  std::vector<Index> columns;
  for (const Index j : model.free()) {
    if (j >= model.law_size()) columns.push_back(j - model.law_size());
  }
  if (columns.empty()) return;
  const auto size = static_cast<Index>(columns.size());
  Matrix scatter = Matrix::Zero(size, size);
  Vector x(size);
  for (const Group& group : sample.groups) {
    for (Index j = 0; j < size; ++j) {
      const Index column = columns[j];
      x[j] = (group.covariates[column] - sample.covariate_mean[column]) / sample.covariate_spread[column];
    }
    scatter += x.lazyProduct(x.transpose());
  }
  if (!scatter.allFinite()) throw Fault("covariates-out-of-range");
  const Vector variances = spectrum(scatter).values;
  if (!(variances[0] > 1e-11 * variances[size - 1])) throw Fault("collinear-covariates");
}

}  // namespace

Model::Model(const ModelRequest& request)
    : Model(law_named(request.model), std::make_shared<const Sample>(request.data),
            working_values(law_named(request.model), request.fixed)) {
  require_independent_covariates(*this);
}

Model::Model(const Law& law, std::shared_ptr<const Sample> sample, Partial fixed)
    : law_(&law), sample_(std::move(sample)), fixed_(std::move(fixed)) {
  if (size() > max_dimension) throw Fault("too-many-coefficients");
  fixed_.resize(size());
  for (Index j = 0; j < size(); ++j) {
    if (!fixed_[j]) free_.push_back(j);
  }
}

Model Model::with_sample(Sample other) const {
  return {*law_, std::make_shared<const Sample>(std::move(other)), fixed_};
}

std::optional<Model> Model::restricted_to(const Nested& nested) const {
  Partial fixed = fixed_;
  for (const auto& [name, natural] : nested.restrictions) {
    const int j = law_->index_of(name);
    const double working = to_working(range(j), natural);
    if (fixed[j].value_or(working) != working) return std::nullopt;
    fixed[j] = working;
  }
  return fixed == fixed_ ? std::nullopt : std::optional(Model(*law_, sample_, fixed));
}

Model Model::with_law(const Law& other) const {
  Partial fixed(other.parameters.size());
  fixed.insert(fixed.end(), fixed_.begin() + law_size(), fixed_.end());
  return {other, sample_, std::move(fixed)};
}

double Model::log_likelihood(const Vector& parameters, Vector* gradient) const {
  double sum = 0;
  Vector by_working = Vector::Zero(law_size());
  if (gradient != nullptr) gradient->setZero(size());
  for (const Group& group : sample_->groups) {
    const Vector working = working_at(parameters, group.covariates);
    sum +=
        law_->log_likelihood(working.data(), group, gradient != nullptr ? by_working.data() : nullptr, Path::fastest);
    if (gradient == nullptr) continue;
    double by_acceleration = 0;
    for (Index j = 0; j < law_size(); ++j) {
      (*gradient)[j] += by_working[j];
      by_acceleration += law_->parameters[j].acceleration_power() * by_working[j];
    }
    for (Index j = law_size(); j < size(); ++j) (*gradient)[j] += by_acceleration * group.covariates[j - law_size()];
  }
  return sum < infinity ? sum : -infinity;
}

void Model::log_likelihoods(std::span<const Vector> parameters, std::span<double> values) const {
  std::fill(values.begin(), values.end(), 0);
  for (const Group& group : sample_->groups)
    ensemble(parameters, group.covariates).add_log_likelihoods(group, values.data());
  for (double& value : values) value = value < infinity ? value : -infinity;
}

std::vector<double> Model::covariates_at(const Partial& given) const {
  std::vector<double> values = sample_->covariate_mean;
  for (std::size_t j = 0; j < std::min(given.size(), values.size()); ++j) values[j] = given[j].value_or(values[j]);
  return values;
}

double Model::log_acceleration(const Vector& parameters, std::span<const double> covariates) const {
  double sum = 0;
  for (Index j = law_size(); j < size(); ++j) sum += parameters[j] * covariates[j - law_size()];
  return sum;
}

Vector Model::working_at(const Vector& parameters, std::span<const double> covariates) const {
  Vector working = parameters.head(law_size());
  if (covariates.empty()) return working;
  const double shift = log_acceleration(parameters, covariates);
  for (Index j = 0; j < law_size(); ++j) working[j] += law_->parameters[j].acceleration_power() * shift;
  return working;
}

std::unique_ptr<Lifetime> Model::lifetime(const Vector& parameters, std::span<const double> covariates) const {
  return law_->with(working_at(parameters, covariates).data());
}

Ensemble Model::ensemble(std::span<const Vector> parameters, std::span<const double> covariates) const {
  std::vector<double> working(parameters.size() * law_->parameters.size());
  double* next = working.data();
  for (const Vector& draw : parameters) {
    for (const double value : working_at(draw, covariates)) *next++ = value;
  }
  return {*law_, std::move(working)};
}

}  // namespace hazardscope
