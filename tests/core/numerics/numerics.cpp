#include <boost/math/special_functions/gamma.hpp>
#include <catch2/catch.hpp>
#include <numeric>

#include "numerics/gauss_rule.hpp"
#include "numerics/log_gamma_law.hpp"
#include "numerics/optimiser.hpp"
#include "numerics/random.hpp"
#include "numerics/sorting.hpp"

namespace hazardscope::testing {

TEST_CASE("the log-gamma law's tails are Boost's incomplete gamma function, on every branch") {
  int checked = 0;
  for (const double shape : {1e-6, 0.01, 0.49, 1.0, 3.0, 25.0, 99.0, 101.0, 5000.0}) {
    const double q = 1 / std::sqrt(shape);
    for (const double log_ratio : {-3.0, -0.36, -0.34, -0.05, 0.0, 0.02, 0.34, 0.36, 1.0, 5.0, 14.0}) {
      const double x = shape * std::exp(log_ratio);
      const double lower = boost::math::gamma_p(shape, x);
      const double upper = boost::math::gamma_q(shape, x);
      if (std::min(lower, upper) < 1e-300) continue;
      ++checked;
      CAPTURE(shape, x);
      const TailProbabilities<double> tails = LogGammaLaw<double>(q).tails(log_ratio / q);
      CHECK(std::exp(tails.log_cdf) == Approx(lower).epsilon(2e-12));
      CHECK(std::exp(tails.log_survival) == Approx(upper).epsilon(2e-12));
      CHECK(std::exp(LogGammaLaw<double>(-q).tails(-log_ratio / q).log_cdf) == Approx(upper).epsilon(2e-12));
    }
  }
  CHECK(checked == 85);
}

TEST_CASE("in SIMD they are Boost's to eleven digits, and all but the far tails and extreme shapes are served") {
  Random random(1);
  int served = 0;
  for (int trial = 0; trial < 300; ++trial) {
    Batch q;
    Batch w;
    for (std::size_t i = 0; i < Batch::size; ++i) {
      q[i] = (i % 3 == 0 ? -1 : 1) * 0.05 * std::pow(40, random.uniform());
      w[i] = 2 * random.normal();
    }
    const TailProbabilities<Batch> gamma = LogGammaLaw<Batch>(q).tails(w);
    const TailProbabilities<Batch> normal = normal_tails(3 * w);
    for (std::size_t i = 0; i < Batch::size; ++i) {
      CAPTURE(q[i], w[i]);
      CHECK(std::exp(normal.log_survival[i]) == Approx(normal_cdf(-3 * w[i])).epsilon(1e-12));
      if (std::isnan(gamma.log_cdf[i])) continue;
      ++served;
      const double shape = 1 / (q[i] * q[i]);
      const double x = shape * std::exp(q[i] * w[i]);
      CHECK(std::exp((q[i] > 0 ? gamma.log_cdf : gamma.log_survival)[i]) ==
            Approx(boost::math::gamma_p(shape, x)).epsilon(1e-11));
      CHECK(std::exp((q[i] > 0 ? gamma.log_survival : gamma.log_cdf)[i]) ==
            Approx(boost::math::gamma_q(shape, x)).epsilon(1e-11));
    }
  }
  CHECK(served > 0.98 * 300 * Batch::size);
}

TEST_CASE("in SIMD they are those of doubles as the shape passes through infinity, beside lanes of any other shape") {
  Random random(3);
  int served = 0;
  for (int trial = 0; trial < 200; ++trial) {
    Batch q;
    Batch w;
    for (std::size_t i = 0; i < Batch::size; ++i) {
      q[i] = i == 5 ? 0 : random.normal() * std::pow(10, -static_cast<double>(i % 8));
      w[i] = 4 * random.normal();
    }
    const LogGammaLaw<Batch> law(q);
    const TailProbabilities<Batch> found = law.tails(w);
    const Batch log_pdf = law.log_pdf(w);
    for (std::size_t i = 0; i < Batch::size; ++i) {
      if (std::isnan(found.log_cdf[i]) && i % 8 == 0) continue;
      ++served;
      CAPTURE(q[i], w[i]);
      const LogGammaLaw<double> one(q[i]);
      CHECK(log_pdf[i] == Approx(one.log_pdf(w[i])).epsilon(1e-12));
      CHECK(found.log_cdf[i] == Approx(one.tails(w[i]).log_cdf).epsilon(1e-10));
      CHECK(found.log_survival[i] == Approx(one.tails(w[i]).log_survival).epsilon(1e-10));
    }
  }
  CHECK(served > 0.95 * 200 * Batch::size);
}

TEST_CASE("a Gauss rule of eight nodes sums every polynomial up to degree 15, also over clusters and uneven weights") {
  Random random(2);
  for (const double cluster_width : {1.0, 1e-3, 1e-12}) {
    std::vector<double> points;
    std::vector<double> weights;
    for (int i = 0; i < 300; ++i) {
      points.push_back(0.2 + (i % 3 + cluster_width * random.uniform()) / 3);
      weights.push_back(i == 7 ? 1e6 : 1 + i % 4);
    }
    points = sorted(points);
    const GaussRule rule = gauss_rule(points, weights, 8);
    CAPTURE(cluster_width);
    CHECK((rule.nodes.minCoeff() >= points.front() && rule.nodes.maxCoeff() <= points.back()));
    for (int degree = 0; degree <= 15; ++degree) {
      double sum = 0;
      for (std::size_t i = 0; i < points.size(); ++i) sum += weights[i] * std::pow(points[i], degree);
      CHECK(rule.weights.dot(rule.nodes.array().pow(degree).matrix()) == Approx(sum).epsilon(1e-12));
    }
  }
}

TEST_CASE("the radix sort orders as a stable sort does") {
  Random random(3);
  std::vector<double> values{-0.0, 0.0, infinity, -infinity};
  for (int i = 0; i < 3000; ++i)
    values.push_back(i % 3 == 0 ? std::round(random.normal()) : 1 + 1e-13 * random.normal());
  std::vector<std::uint32_t> expected(values.size());
  std::iota(expected.begin(), expected.end(), 0U);
  std::stable_sort(expected.begin(), expected.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return values[a] < values[b]; });
  CHECK(ascending_order(values) == expected);
}

TEST_CASE("the optimiser finds the top of Rosenbrock's valley, and calls it a maximum") {
  const auto valley = [](const Vector& x, Vector* gradient) {
    const double across = x[1] - x[0] * x[0];
    if (gradient != nullptr) *gradient = Eigen::Vector2d(2 * (1 - x[0]) + 400 * x[0] * across, -200 * across);
    return -std::pow(1 - x[0], 2) - 100 * across * across;
  };
  const NewtonOptimum top = newton(valley, bfgs(valley, Eigen::Vector2d(-1.2, 1)).at);
  CHECK(top.is_maximum);
  CHECK((top.at - Eigen::Vector2d(1, 1)).norm() < 1e-8);
  CHECK(top.covariance(0, 0) == Approx(0.5).epsilon(1e-5));
}

TEST_CASE("the optimiser does not call a plateau a maximum") {
  const auto plateau = [](const Vector& x, Vector* gradient) {
    if (gradient != nullptr) *gradient = Eigen::Vector2d(std::exp(-x[0]), -2 * x[1]);
    return -std::exp(-x[0]) - x[1] * x[1];
  };
  CHECK_FALSE(newton(plateau, bfgs(plateau, Eigen::Vector2d(0, 1)).at).is_maximum);
}

}  // namespace hazardscope::testing
