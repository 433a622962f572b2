#include <catch2/catch.hpp>

#include "fit/maximum.hpp"
#include "numerics/optimiser.hpp"
#include "random_models.hpp"

namespace hazardscope::testing {
namespace {

/// Data set number `index`: any shape, 10 to 1,000 rows, up to 90% censored at a fixed age or at random, in any unit.
std::shared_ptr<const Sample> varied_sample(int index) {
  Random random(2024, index);
  const Law& truth = index % 2 == 0 ? law_named("exp-weibull") : *laws()[random.index(laws().size())];
  const auto lifetime = truth.with(random_parameters(truth, random, 0.9).data());
  const auto size = static_cast<int>(std::round(10 * std::pow(100, random.uniform())));
  const double censored = index % 3 == 0 ? 0 : 0.9 * random.uniform();
  const double unit = std::exp(5 * random.normal());
  Observations data;
  for (int i = 0; i < size; ++i) {
    const double time = random_lifetime(*lifetime, random);
    // With a hazard proportional to the law's, random censoring takes the wanted share.
    const double end =
        index % 3 == 1 ? lifetime->quantile(1 - censored)
                       : std::exp(lifetime->log_quantile(std::log(random.exponential() * (1 - censored) / censored)));
    const double seen = unit * std::max(std::min(time, end), 1e-200);
    data.add({seen, time <= end ? seen : infinity});
  }
  return std::make_shared<const Sample>(data);
}

/// The best of 50 climbs from random points, on the plain working scale, which shares no coordinates with the search.
double best_of_fifty(const Model& model, Random& random) {
  const auto likelihood = [&](const Vector& x, Vector* gradient) {
    const double value = model.log_likelihood(x, gradient);
    for (Index j = 0; j < x.size(); ++j) {
      if (model.law().parameters[j].time_power == 0 && std::abs(x[j]) > 22) return -infinity;
    }
    return value;
  };
  double best = -infinity;
  for (int start = 0; start < 50; ++start) {
    Vector x(model.size());
    for (Index j = 0; j < x.size(); ++j)
      x[j] = model.law().parameters[j].time_power * model.sample().centre + 1.5 * random.normal();
    best = std::max(best, bfgs(likelihood, x, {.tolerance = 1e-8, .iterations = 120}).value);
  }
  return best;
}

/// Data sets on which the likelihood is unbounded are passed over. Under some laws that is most of them.
void require_unbeaten(const Law& law, int data_sets, int least_checked) {
  int checked = 0;
  for (int index = 0; index < data_sets; ++index) {
    const Model model(law, varied_sample(index));
    const Maximum maximum = maximise(model);
    if (maximum.status == Status::unbounded) continue;
    ++checked;
    Random random(7, index);
    CAPTURE(std::string(law.about.id), index, model.sample().units, model.sample().failures, maximum.best.limit,
            maximum.best.parameters);
    CHECK(best_of_fifty(model, random) - maximum.best.loglik < 1e-4);
    for (const Submodel& nested : law.about.nested) {
      CHECK(maximise(model.with_law(law_named(nested.law))).best.loglik - maximum.best.loglik < 1e-4);
    }
  }
  CHECK(checked >= least_checked);
}

}  // namespace

TEST_CASE("no exponentiated Weibull fit is beaten by a 50-start search or a nested law") {
  require_unbeaten(law_named("exp-weibull"), 40, 36);
}

TEST_CASE("no fit of any law is beaten on 200 varied data sets", "[.slow]") {
  for (const Law* law : laws()) {
    DYNAMIC_SECTION(law->about.id) { require_unbeaten(*law, 200, 10); }
  }
}

TEST_CASE("the random-power Weibull likelihood grows without limit when the last time is a failure") {
  Observations data;
  for (const double time : {0.2, 0.5, 1.0}) data.add({time, time});
  const Model model(law_named("random-power-weibull"), std::make_shared<const Sample>(data));
  const auto sharpened = [&](double log_shape) {
    return model.log_likelihood(Eigen::Vector4d(log_shape, 0, std::log(log_shape), 0));
  };
  CHECK(sharpened(100) > 70);
  CHECK(sharpened(300) > 270);
  CHECK(maximise(model).status == Status::unbounded);
}

}  // namespace hazardscope::testing
