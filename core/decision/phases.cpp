#include "decision/phases.hpp"

#include <algorithm>

#include "numerics/sorting.hpp"

namespace hazardscope {
namespace {

/// A draw's own lowest rate is too low, so the base rate is a mean over this share of the ages.
constexpr double base_share = 0.2;
/// Half of the ages at which a law is tabulated. A posterior's Monte Carlo error exceeds that of the coarser table.
constexpr int half_table_of_draws = 45, half_table_of_one_law = 5000;

/// A hazard and its integral at ascending ages, with a power law between them. A jump is two knots at one age.
struct HazardTable {
  std::vector<double> age, rate, cumulative;

  /// The age between knots `k` and `k + 1` at which the hazard equals `level`.
  double crossing(std::size_t k, double level) const {
    if (age[k] == 0 || age[k] == age[k + 1]) return age[k];
    const double share = std::log(level / rate[k]) / std::log(rate[k + 1] / rate[k]);
    return age[k] * std::pow(age[k + 1] / age[k], share > 0 ? share : 0.5);
  }

  /// The unbroken span about a knot in which the hazard is at most (`side` 1) or at least (`side` -1) `level`.
  AgeRange level_set(std::size_t knot, double level, double side) const {
    std::size_t first = knot;
    std::size_t last = knot;
    while (first > 0 && side * rate[first - 1] <= side * level) --first;
    while (last + 1 < age.size() && side * rate[last + 1] <= side * level) ++last;
    return {first > 0 ? crossing(first - 1, level) : age.front(),
            last + 1 < age.size() ? crossing(last, level) : age.back()};
  }

  /// The first age at which the hazard comes down to `level` (`side` 1), or climbs above it (`side` -1); else NaN.
  double first_passage(double level, double side) const {
    for (std::size_t k = 0; k + 1 < age.size(); ++k) {
      if ((rate[k] > level) == (side > 0) && (rate[k + 1] > level) != (side > 0)) return crossing(k, level);
    }
    return std::nan("");
  }
};

struct BaseRate {
  double rate = infinity;
  /// The lowest knot of the window that gives it.
  std::size_t knot = 0;
};

/// The cumulative hazard is taken as straight between knots, so the lowest window starts or ends at a knot. One pass
/// slides the window from each such place to the next.
BaseRate base_rate(const HazardTable& table) {
  const auto& [age, rate, cumulative] = table;
  const double window = base_share * (age.back() - age.front());
  const auto up_to = [&table](std::size_t k, double to) {
    const double share = (to - table.age[k]) / (table.age[k + 1] - table.age[k]);
    return table.cumulative[k] + share * (table.cumulative[k + 1] - table.cumulative[k]);
  };
  double least = infinity;
  std::array<std::size_t, 2> knots{};
  double from = age.front();
  for (std::size_t start = 0, end = 0; end + 1 < age.size();) {
    const double to_next_start = age[start + 1];
    const double to_next_end = age[end + 1] - window;
    if (const double next = std::min(to_next_start, to_next_end); next > from) {
      for (const double place : {from, next}) {
        const double within = up_to(end, place + window) - up_to(start, place);
        if (within < least) least = within, knots = {start, end + 2};
      }
      from = next;
    }
    ++(to_next_start < to_next_end ? start : end);
  }
  const auto lowest = std::min_element(&rate[knots[0]], rate.data() + knots[1]);
  return {least / window, static_cast<std::size_t>(lowest - rate.data())};
}

void tabulate_steps(const Lifetime& law, AgeRange ages, HazardTable& table) {
  std::vector<double> ends = law.breakpoints();
  if (!std::is_sorted(ends.begin(), ends.end())) ends = sorted(ends);
  ends.push_back(infinity);
  for (auto* column : {&table.age, &table.rate, &table.cumulative}) column->clear();
  double from = ages.first;
  double total = 0;
  for (const double log_end : ends) {
    // The margin keeps the rounding of a logarithm from making a sliver of a step.
    const double to = std::min(std::exp(log_end), ages.last);
    if (to <= from * (1 + 1e-12) && !(table.age.empty() && to == ages.last)) continue;
    const double rate = std::exp(law.tails(std::log(from / 2 + to / 2)).log_hazard);
    for (const double age : {from, to}) {
      table.age.push_back(age);
      table.rate.push_back(rate);
      table.cumulative.push_back(total += rate * (age - from));
    }
    from = to;
  }
  table.age.back() = ages.last;
}

/// Evenly spaced ages, and as many again that close in on the first, down to a billionth of the span.
std::vector<double> table_ages(AgeRange ages, int half) {
  std::vector<double> found{ages.first};
  for (int i = 1; i <= half; ++i) {
    const double even = static_cast<double>(i) / half;
    for (const double share : {even, std::exp(-2 * std::exp(2.35 * even))})
      found.push_back(std::lerp(ages.first, ages.last, share));
  }
  return sorted(found);
}

void for_each_law(const DrawSet& draws, AgeRange ages, FunctionRef<void(const HazardTable&)> visit) {
  const std::size_t count = draws.size();
  HazardTable table{table_ages(ages, count > 1 ? half_table_of_draws : half_table_of_one_law)};
  const std::size_t knots = table.age.size();
  std::vector<double> log_survivals(knots * count);
  std::vector<double> rates(knots * count);
  for (std::size_t k = 0; k < knots; ++k) draws.tails(table.age[k], &log_survivals[k * count], &rates[k * count]);
  exp_each(rates);
  table.rate = table.cumulative = table.age;
  for (std::size_t draw = 0; draw < count; ++draw) {
    for (std::size_t k = 0; k < knots; ++k) {
      table.rate[k] = rates[k * count + draw];
      table.cumulative[k] = -log_survivals[k * count + draw];
    }
    visit(table);
  }
}

/// A jump at a bin's edge stands for any age half a bin to either side. `share` says which, from 0 to 1.
double within_bins(double age, const std::vector<double>& edges, AgeRange ages, double share) {
  const auto edge = std::lower_bound(edges.begin(), edges.end(), age * (1 - 1e-12));
  if (!(age > ages.first && age < ages.last) || edge == edges.begin() || edges.end() - edge < 2) return age;
  return std::lerp(age, share < 0.5 ? std::max(edge[-1], ages.first) : std::min(edge[1], ages.last),
                   std::abs(share - 0.5));
}

}  // namespace

Phases phases(const Source& source, const LifeTables& tables, const PhasesQuestion& question) {
  const AgeRange ages = question.ages;
  enum Column : std::uint8_t { base, peak, low_start, low_end, high_start, high_end, falls, rises, columns };
  std::array<std::vector<double>, columns> values;
  const auto add_draw = [&](const HazardTable& table) {
    const BaseRate floor = base_rate(table);
    const std::size_t top = std::max_element(table.rate.begin(), table.rate.end()) - table.rate.begin();
    const AgeRange low = table.level_set(floor.knot, question.factor * floor.rate, 1);
    const AgeRange high = table.level_set(top, table.rate[top] / question.factor, -1);
    const double level = question.rate.value_or(infinity);
    std::array<double, columns> found{floor.rate, table.rate[top], low.first, low.last, high.first, high.last};
    found[falls] = table.rate[0] > level ? table.first_passage(level, 1) : std::nan("");
    found[rises] = table.first_passage(level, -1);
    // Multiples of the square root of 2 spread evenly, and out of step with the golden-ratio order of the draws.
    const double share = std::fmod(0.5 + static_cast<double>(values[0].size()) * std::numbers::sqrt2, 1);
    for (std::size_t k = 0; k < columns; ++k)
      values[k].push_back(k > peak && question.edges ? within_bins(found[k], *question.edges, ages, share) : found[k]);
  };
  if (question.edges) {
    HazardTable table;
    for (const LifeTable& draw : tables.laws()) {
      tabulate_steps(draw.law(), ages, table);
      add_draw(table);
    }
  } else {
    for_each_law(source.draw_set(tabled_draws), ages, add_draw);
  }

  const auto summary = [&](Column column) { return summary_of(values[column], tables.level()); };
  const auto end = [&](Column column) {
    Answer answer = summary(column);
    const auto inside = std::count_if(values[column].begin(), values[column].end(),
                                      [&](double age) { return age > ages.first && age < ages.last; });
    if (answer.probability == 0) answer.estimate = ages.last;
    answer.probability = static_cast<double>(inside) / static_cast<double>(values[column].size());
    return answer;
  };
  const auto density = [&](Column column) -> std::optional<Density> {
    std::vector<double> inside = question.densities ? sorted(values[column]) : std::vector<double>();
    std::erase_if(inside, [&](double age) { return age <= ages.first || age >= ages.last; });
    return inside.size() < 2 ? std::nullopt : std::optional(kernel_density(inside, ages.first, ages.last));
  };
  const auto period = [&](Column from, Column to) { return Period{end(from), end(to), density(from), density(to)}; };
  return {summary(base), summary(peak), period(low_start, low_end), period(high_start, high_end),
          end(falls),    end(rises)};
}

}  // namespace hazardscope
