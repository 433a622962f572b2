#pragma once

#include "fit/maximum.hpp"

/// Likelihood-ratio and Wald tests against submodels.
namespace hazardscope {

struct TestResult {
  double statistic;
  double p;
};

struct NestedTest {
  std::string model;
  int df;
  /// The null holds a parameter at the end of its range, so the statistic is an even mixture of chi-squared laws with
  /// df - 1 and df degrees of freedom (Self and Liang 1987).
  bool on_edge;
  std::optional<TestResult> likelihood_ratio{}, wald{};
  /// For the test of a wrapper: the parameter that is 0 under the null, whose law is then the model's own.
  std::string without{};
};

/// Against each law nested in the model that its fixed parameters allow, and against no cure (Zhou and Maller
/// 1995). A threshold has no such test: for most laws its statistic is not chi-squared.
std::vector<NestedTest> nested_tests(const Model& model, const Maximum& maximum);

}  // namespace hazardscope
