#pragma once

#include <optional>

#include "decision/answer.hpp"
#include "decision/grid.hpp"
#include "decision/life_table.hpp"

/// Functionals of a lifetime, such as a quantile or a cost, summarised over a life table for each draw.
namespace hazardscope {

/// Any function of a law; NaN where it does not exist.
using Functional = FunctionRef<double(const LifeTable&)>;
/// Its values at each of a list of times.
using CurveFunctional = FunctionRef<std::vector<double>(const LifeTable&)>;

/// A function of a law and a time.
using TimedFunctional = FunctionRef<double(const LifeTable&, double)>;

/// The values that a functional can take, which decide the scale of a Wald interval.
enum class Values { positive, fraction, survival, real };

struct SummaryOptions {
  Values values = Values::positive;
  /// Summarise draws by their mean, as expected utility requires, and not by their median.
  bool expected = false;
  /// A functional that takes one evaluation of the law can afford every draw.
  bool cheap = false;
  /// Wald's interval stands in for a fit's profile: for a functional too slow to profile, or one that can cease to
  /// exist.
  bool unprofiled = false;
  /// Instead of the tables' own confidence level.
  std::optional<double> level{};
  /// For a time that need not exist: 0 at that time, and smooth where it runs off. A profile interval needs this.
  std::optional<TimedFunctional> equation{};
};

/// How many draws a functional that needs a whole table is given.
inline constexpr std::size_t tabled_draws = 1000;

/// A table for each draw of a posterior, or one law. A fit adds intervals to its one law.
class LifeTables {
 public:
  LifeTables(std::vector<std::unique_ptr<Lifetime>> laws, double level);
  LifeTables(std::unique_ptr<Lifetime> one, double level);
  LifeTables(const LifeTables&) = delete;
  LifeTables& operator=(const LifeTables&) = delete;
  virtual ~LifeTables() = default;

  double level() const { return level_; }
  bool has_draws() const { return tables_.size() > 1; }
  const std::vector<double>& grid() const { return grid_; }

  /// Up to `most` of the laws, spread evenly over the chains. Tables from the same draws agree on the order.
  std::span<const LifeTable> laws(std::size_t most = tabled_draws) const;

  /// The mean of a functional over the draws in which it exists.
  double expected(Functional functional) const;
  /// About the age by which this fraction of those that ever fail has failed.
  double typical_age(double fraction) const;

  virtual Answer answer(Functional functional, const SummaryOptions& options) const;
  /// For several functionals that share their work. A fit gives them Wald's intervals.
  virtual std::vector<Answer> answers(CurveFunctional functionals, const SummaryOptions& options) const;
  AnswerCurve curve(const std::vector<double>& times, CurveFunctional functionals, const SummaryOptions& options) const;
  /// The curve through answers that are already found, one for each time.
  AnswerCurve curve_through(const std::vector<double>& times, std::span<const Answer> points) const;
  /// The curve of a function that is taken at each time by itself.
  AnswerCurve pointwise_curve(const std::vector<double>& times, TimedFunctional function,
                              const SummaryOptions& options) const;

 private:
  double level_;
  std::vector<double> grid_;
  std::vector<LifeTable> tables_;
};

/// Throws the Fault "age-beyond-survival" if fewer than one unit in 1e12 reaches this age.
void require_survivors(const LifeTables& tables, double age);

}  // namespace hazardscope
