#include <catch2/catch.hpp>
#include <functional>

#include "mcmc/bridge.hpp"
#include "mcmc/chain.hpp"
#include "mcmc/convergence.hpp"
#include "mcmc/proposal.hpp"
#include "numerics/averages.hpp"
#include "numerics/special.hpp"

namespace hazardscope {
namespace {

using Plane = Dual<2>;

/// A normalised density in two dimensions, and a map under which its coordinates are independent and uniform.
struct KnownTarget {
  std::string name;
  std::function<Plane(Plane, Plane)> log_density;
  std::function<std::array<double, 2>(double, double)> uniforms;

  double operator()(const Vector& point, Vector* gradient) const {
    const Plane found = log_density(Plane::variable(point[0], 0), Plane::variable(point[1], 1));
    if (gradient != nullptr) *gradient = Vector::Map(found.slope.data(), 2);
    return found.value;
  }
};

Plane log_t4(const Plane& x) { return std::log(0.375) - 2.5 * log1p(x * x / 4); }
double t4_cdf(double x) {
  const double s = x / std::sqrt(4 + x * x);
  return 0.5 + 0.75 * s * (1 - s * s / 3);
}

std::vector<KnownTarget> known_targets() {
  return {
      {"correlated normal",
       [](Plane x, Plane y) { return normal_log_pdf(x) + normal_log_pdf((y - 2 * x) / 0.7) - std::log(0.7); },
       [](double x, double y) {
         return std::array{normal_cdf(x), normal_cdf((y - 2 * x) / 0.7)};
       }},
      {"banana", [](Plane x, Plane y) { return normal_log_pdf(x) + normal_log_pdf(y - 0.7 * x * x); },
       [](double x, double y) {
         return std::array{normal_cdf(x), normal_cdf(y - 0.7 * x * x)};
       }},
      {"heavy tails", [](Plane x, Plane y) { return log_t4(x) + log_t4(y - 0.5 * x); },
       [](double x, double y) {
         return std::array{t4_cdf(x), t4_cdf(y - 0.5 * x)};
       }},
  };
}

Ellipsoid unit_ball(double x = 0) { return {Vector::Constant(2, x), Matrix::Identity(2, 2)}; }

Chain sampled(LogDensity target, const Mixture& proposal, const SamplerSettings& settings, Random& random) {
  return run_chain(target, proposal, proposal.overall(), settings, random, [](double /*fraction*/) {});
}

/// Holds the share of draws for which `event` is true to its probability, within four Monte Carlo errors.
void check_share(const Chain& chain, double probability, const std::function<bool(double, double)>& event) {
  std::vector<double> hits;
  for (std::size_t i = 0; i < chain.points.size(); i += 2)
    hits.push_back(event(chain.points[i], chain.points[i + 1]) ? 1 : 0);
  const double ess = mixing_of(hits, 1).ess;
  REQUIRE(ess > 400);
  CHECK(mean_of(hits) == Approx(probability).margin(4 * std::sqrt(probability * (1 - probability) / ess)));
}

TEST_CASE("every sampler reproduces targets with known answers, tails included") {
  const KnownTarget target = GENERATE(from_range(known_targets()));
  const SamplerSettings settings =
      GENERATE(SamplerSettings{Method::independence, 100, 20'000, 1, 1, 1}, SamplerSettings{Method::nuts, 500, 10'000},
               SamplerSettings{Method::gibbs, 100, 20'000, 2}, SamplerSettings{Method::metropolis, 500, 20'000, 8});
  CAPTURE(target.name, static_cast<int>(settings.method));
  Random random(1);
  const Proposal proposal = fit_proposal(target, Mixture({{1, unit_ball()}}), {}, 1, random);
  CHECK(proposal.efficiency > 0.5);
  const Chain chain = sampled(target, proposal.mixture, settings, random);
  for (const double p : {0.02, 0.25, 0.5, 0.9, 0.98}) {
    for (const std::size_t j : {0U, 1U}) {
      check_share(chain, p, [&](double x, double y) { return target.uniforms(x, y)[j] < p; });
    }
  }
  if (settings.method == Method::metropolis) CHECK(chain.acceptance[1] == Approx(0.44).margin(0.08));
}

TEST_CASE("independence steps give separated modes their true weights, from wrong ones") {
  const KnownTarget target{"two modes", [](Plane x, Plane y) {
                             return log_sum_exp(std::log(0.2) + normal_log_pdf(x + 10) + normal_log_pdf(y + 10),
                                                std::log(0.8) + normal_log_pdf(x - 10) + normal_log_pdf(y - 10));
                           }};
  Random random(1);
  const Mixture start({{0.9, unit_ball(-10)}, {0.1, unit_ball(10)}});
  const Mixture proposal = fit_proposal(target, start, {}, 1, random).mixture;
  const Method method = GENERATE(Method::independence, Method::nuts);
  check_share(sampled(target, proposal, {method, 200, 4000, 1, 1, 1}, random), 0.2,
              [](double x, double /*y*/) { return x < 0; });
}

TEST_CASE("random-walk steps keep the target, and its tails, where a proposal is far too narrow for it") {
  const KnownTarget target = known_targets()[0];
  Random random(5);
  const Chain chain =
      sampled(target, Mixture({{1, unit_ball()}}), {Method::independence, 100, 60'000, 4, 1, 0.5}, random);
  for (const double p : {0.02, 0.25, 0.5, 0.9, 0.98})
    check_share(chain, p, [&](double /*x*/, double y) { return normal_cdf(y / std::hypot(2, 0.7)) < p; });
}

TEST_CASE("NUTS reports divergences in a funnel") {
  const KnownTarget funnel{"funnel",
                           [](Plane x, Plane y) { return normal_log_pdf(x / 3) + normal_log_pdf(y / exp(x)) - x; }};
  Random random(1);
  CHECK(sampled(funnel, Mixture({{1, unit_ball()}}), {Method::nuts, 200, 1000}, random).divergences > 0);
}

TEST_CASE("bridge sampling finds a known constant, within the error that it states") {
  const KnownTarget target = GENERATE(from_range(known_targets()));
  Random random(2);
  const Mixture proposal({{1, unit_ball()}});
  const Chain chain = sampled(target, proposal, {Method::nuts, 200, 4000}, random);
  std::vector<double> at_target;
  std::vector<double> at_proposal;
  for (std::size_t i = 0; i < chain.log_density.size(); ++i) {
    at_target.push_back(7 + chain.log_density[i] - proposal.log_density(&chain.points[2 * i]));
    const Vector point = proposal.draw(random);
    at_proposal.push_back(7 + target(point, nullptr) - proposal.log_density(point.data()));
  }
  const Evidence evidence = bridge_sampling(at_target, 1, at_proposal);
  CHECK(evidence.error < 0.04);
  CHECK(evidence.log_value == Approx(7).margin(3 * evidence.error));
}

}  // namespace
}  // namespace hazardscope
