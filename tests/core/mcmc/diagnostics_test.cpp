#include <catch2/catch.hpp>
#include <fstream>
#include <iterator>
#include <sstream>

#include "mcmc/classic_checks.hpp"
#include "mcmc/draw_summary.hpp"
#include "mcmc/kernel_density.hpp"
#include "mcmc/pareto_smoothing.hpp"
#include "numerics/averages.hpp"
#include "numerics/random.hpp"
#include "numerics/sorting.hpp"
#include "numerics/special.hpp"
#include "posterior/stacking.hpp"

namespace hazardscope {
namespace {

std::vector<double> stored(const std::string& file, const std::string& name) {
  std::ifstream lines(TEST_FILES "/reference/chains/" + file);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(name + " ")) continue;
    std::istringstream numbers(line.substr(name.size()));
    return {std::istream_iterator<double>(numbers), {}};
  }
  throw std::runtime_error("no stored figures for " + name);
}

TEST_CASE("diagnostics equal those of R's posterior, coda and loo on stored draws") {
  const std::string name = GENERATE("correlated", "heavy", "apart");
  CAPTURE(name);
  const std::vector<double> draws = stored("draws.txt", name);
  const auto in_r = [&](const char* figure, std::size_t i = 0) {
    return Approx(stored("expected.txt", name + "." + figure)[i]).epsilon(1e-8);
  };
  const ChainSummary found = summary_of_chains(draws, 3, 0.9);
  CHECK(found.rhat == in_r("rhat"));
  CHECK(found.ess_bulk == in_r("bulk"));
  CHECK(found.ess_tail == in_r("tail"));
  CHECK(found.mcse == in_r("mcse"));
  CHECK(found.summary.hpd[0] == in_r("hpd", 0));
  CHECK(found.summary.hpd[1] == in_r("hpd", 1));

  const auto first = std::span(draws).first(draws.size() / 3);
  CHECK(gelman_rubin(draws, 3).value_or(0) == in_r("gelman"));
  CHECK(geweke(first).value_or(0) == in_r("geweke"));
  const RunLength length = raftery_lewis(first).value_or(RunLength{});
  CHECK(length.burn_in == in_r("raftery", 0));
  CHECK(length.needed == in_r("raftery", 1));

  std::vector<double> log_ratios = draws;
  for (double& x : log_ratios) x = std::log(std::abs(x));
  CHECK(pareto_smooth(log_ratios) == in_r("pareto", 0));
  CHECK(log_mean_exp(log_ratios) == in_r("pareto", 1));
}

TEST_CASE("stacking weights equal loo's") {
  const std::vector<double> draws = stored("draws.txt", "correlated");
  std::vector<std::vector<double>> scores(3);
  for (std::size_t k = 0; k < 3; ++k) {
    const auto shift = static_cast<double>(k);
    for (std::size_t i = 0; i < 200; ++i) {
      scores[k].push_back(normal_log_pdf((draws[i] - shift + 1) / (1 + shift / 4)) - std::log(1 + shift / 4));
    }
  }
  const std::vector<double> weights = stacking_weights(scores, std::vector<double>(200, 1));
  for (std::size_t k = 0; k < 3; ++k) CHECK(weights[k] == Approx(stored("expected.txt", "stacking")[k]).margin(1e-3));
}

TEST_CASE("draws that are stuck, few or huge give no NaN") {
  std::vector<double> huge;
  Random random(1);
  while (huge.size() < 400) huge.push_back(std::exp(1400 * random.uniform() - 700));
  for (const std::vector<double>& draws : {std::vector<double>(400, 2.5), std::vector<double>{1, 2}, huge}) {
    const ChainSummary found = summary_of_chains(draws, 2, 0.95);
    for (const double x :
         {found.summary.mean, found.summary.sd, found.mcse, found.rhat, found.ess_bulk, found.ess_tail}) {
      CHECK(!std::isnan(x));
    }
  }
  CHECK(summary_of_chains(std::vector<double>(400, 2.5), 2, 0.95).rhat == infinity);
}

TEST_CASE("a kernel density keeps its height at a bound") {
  Random random(1);
  std::vector<double> draws;
  while (draws.size() < 20'000) draws.push_back(std::abs(random.normal()));
  const Density density = kernel_density(sorted(draws), 0, infinity);
  REQUIRE(density.x.front() == 0);
  for (std::size_t i = 0; i < density.x.size(); i += 10) {
    CHECK(density.y[i] == Approx(2 * std::exp(normal_log_pdf(density.x[i]))).margin(0.035));
  }
}

}  // namespace
}  // namespace hazardscope
