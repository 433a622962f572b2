#include "decision/future.hpp"

#include <algorithm>

namespace hazardscope {
namespace {

/// The binomial tail on one side of a count whose probability is `first`, summed outwards while its terms matter.
double binomial_tail_from(double count, double units, double odds, double first) {
  double sum = 0;
  for (double term = first; term > 1e-14 * sum && count <= units; ++count) {
    sum += term;
    term *= odds * (units - count) / (count + 1);
  }
  return sum;
}

}  // namespace

Future::Future(const Belief& belief, double age, std::size_t most_draws)
    : laws_(belief.laws(most_draws)), age_(age), log_age_(std::log(age)) {
  double highest = -infinity;
  for (const LifeTable& table : laws_) {
    draws_.push_back({0, table.log_survival(age)});
    highest = std::max(highest, draws_.back().log_survival);
  }
  double total = 0;
  for (Draw& draw : draws_) total += draw.weight = std::exp(draw.log_survival - highest);
  for (Draw& draw : draws_) draw.weight /= total;
}

double Future::effective_draws() const {
  double squares = 0;
  for (const Draw& draw : draws_) squares += draw.weight * draw.weight;
  return 1 / squares;
}

double Future::tail_index() const {
  double least = infinity;
  for (const LifeTable& table : laws_) least = std::min(least, table.law().tail_index());
  return least;
}

Future::Point Future::at(std::size_t draw, Ahead then) const {
  const Tails<double> tails = laws_[draw].law().tails(then.log_age);
  // Over a sliver of the age, the difference of two log survivals would be rounding error.
  const double log_survival = then.log_time < log_age_ - 18 ? -std::exp(then.log_time + tails.log_hazard)
                                                            : tails.log_survival - draws_[draw].log_survival;
  if (!(log_survival > -infinity)) return {-infinity, -infinity};
  return {std::min(0.0, log_survival), log_survival + tails.log_hazard};
}

double Future::rough_log_time(double cumulative_hazard) const {
  const auto lighter = [](const Draw& a, const Draw& b) { return a.weight < b.weight; };
  const auto draw = std::max_element(draws_.begin(), draws_.end(), lighter) - draws_.begin();
  return log_time_of(draw, cumulative_hazard);
}

// The cumulative hazard at such a failure is a sum of many exponential spacings (Renyi), so nearly normal, and
// three-point Gauss-Hermite quadrature suffices.
std::pair<double, double> Future::central_rank_moments(double rank, double units) const {
  const double left = units - rank + 0.5;
  const double centre = std::log((units + 0.5) / left);
  const double reach = std::sqrt(3 * (1 / left - 1 / (units + 0.5)));
  const double log_unit = rough_log_time(centre);
  double mean = 0;
  double square = 0;
  for (std::size_t draw = 0; draw < size(); ++draw) {
    if (weight(draw) == 0) continue;
    for (const int side : {-1, 0, 1}) {
      const double time = std::exp(log_time_of(draw, centre + side * reach) - log_unit);
      const double share = weight(draw) * (side == 0 ? 4 : 1) / 6;
      mean += share * time;
      square += share * time * time;
    }
  }
  const double sd = std::isinf(square) ? square : std::sqrt(std::max(0.0, square - mean * mean));
  return {mean * std::exp(log_unit), sd * std::exp(log_unit)};
}

double Future::log_time_of(std::size_t draw, double cumulative_hazard) const {
  const double log_age = laws_[draw].law().log_quantile(std::log(cumulative_hazard - draws_[draw].log_survival));
  return age_ > 0 ? log_age + log1m_exp(std::min(log_age_ - log_age, -1e-12)) : log_age;
}

RankedFailure::RankedFailure(const Future& future, double rank, double units)
    : future_(&future),
      rank_(rank),
      units_(units),
      log_ways_(std::lgamma(units + 1) - std::lgamma(rank) - std::lgamma(units - rank + 1)) {}

double RankedFailure::cdf(double log_time) const {
  const Future::Ahead then = future_->ahead(log_time);
  double sum = 0;
  for (std::size_t draw = 0; draw < future_->size(); ++draw) {
    const double log_survival = future_->at(draw, then).log_survival;
    double reached = -std::expm1(units_ * log_survival);
    if (rank_ > 1 && log_survival < 0 && log_survival > -infinity) {
      const double odds = std::expm1(-log_survival);
      const double shared = std::exp(log_density({log_survival, 0}));
      const double failed = -std::expm1(log_survival);
      const double later = units_ - rank_ + 1;
      reached = rank_ > failed * (units_ + 1)
                    ? binomial_tail_from(rank_, units_, odds, shared * failed / rank_)
                    : 1 - binomial_tail_from(later, units_, 1 / odds, shared * std::exp(log_survival) / later);
    }
    sum += future_->weight(draw) * reached;
  }
  return sum;
}

double RankedFailure::log_density(Future::Point point) const {
  if (point.log_survival == -infinity) return -infinity;
  const double earlier = rank_ > 1 ? (rank_ - 1) * log1m_exp(point.log_survival) : 0;
  return log_ways_ + earlier + (units_ - rank_) * point.log_survival + point.log_pdf;
}

double RankedFailure::density(double log_time) const {
  const Future::Ahead then = future_->ahead(log_time);
  double sum = 0;
  for (std::size_t draw = 0; draw < future_->size(); ++draw) {
    if (future_->weight(draw) > 0) sum += future_->weight(draw) * std::exp(log_density(future_->at(draw, then)));
  }
  return sum;
}

double RankedFailure::log_quantile(double probability, std::optional<double> near) const {
  const double cumulative_hazard = -std::log1p(-rank_ / (units_ + 1));
  const double typical = future_->rough_log_time(cumulative_hazard);
  const double spread = future_->rough_log_time(cumulative_hazard * (1 + 1 / std::sqrt(rank_))) - typical;
  const auto excess = [&](double log_time) {
    return logit(std::clamp(cdf(log_time), 1e-300, 1 - 1e-16)) - logit(probability);
  };
  const double from = near.value_or(typical);
  const Sampled1d start{from, excess(from)};
  const double step = std::max(spread, 1e-9) * std::clamp(-start.y, -3.0, 3.0);
  return root_beyond(excess, start, step, 1e15, future_->size() > 1 ? 1e-7 : 1e-13).value_or(step * infinity);
}

RankedFailure::Moments RankedFailure::moments(double log_median, double spread, double step) const {
  using Orders = std::array<double, 5>;
  std::vector<Orders> by_draw(future_->size());
  Moments moments{{}, 5};
  Orders size{};
  double reach = 0;
  for (const int side : {1, -1}) {
    for (int node = side > 0 ? 0 : -1; std::abs(node * step) < 11; node += side) {
      const double offset = spread * std::sinh(node * step);
      const Future::Ahead then = future_->ahead(log_median + offset);
      const double log_width = then.log_time + std::log(spread * step * std::cosh(node * step));
      const double log_gap = std::max(offset, 0.0) + log1m_exp(-std::abs(offset));
      const double gap = std::exp(std::min(log_gap, 100.0));
      Orders added{};
      for (std::size_t draw = 0; draw < by_draw.size(); ++draw) {
        const double log_mass = log_density(future_->at(draw, then)) + log_width;
        if (!(log_mass > -infinity) || future_->weight(draw) == 0) continue;
        double term = future_->weight(draw) * std::exp(log_mass);
        for (int order = 0; order < 5; ++order, term *= gap) {
          if (log_gap > 100) term = future_->weight(draw) * std::exp(log_mass + order * log_gap);
          added[order] += term;
          by_draw[draw][order] += term;
        }
      }
      bool spent = future_->size() > 1 && std::abs(node * step) > 3;
      for (int order = 0; order < 5; ++order) {
        moments.about_median[order] += side < 0 && order % 2 == 1 ? -added[order] : added[order];
        size[order] += added[order];
        if (added[order] > 1e-7 * size[order] && order < tail_index()) spent = false;
      }
      reach = spread * std::sinh((node - 0.5) * step);
      if (spent) break;
    }
  }
  // The early tail can fall off so slowly in log time that no grid reaches its end.
  const double earlier = cdf(log_median + reach);
  size[0] += earlier;
  for (int order = 4; order > 0; --order) {
    moments.about_median[order] += earlier * std::pow(std::expm1(reach), order);
    moments.about_median[order] /= size[0];
    const auto dominant = [&](const Orders& draw) { return draw[order] > size[order] / 5 || std::isinf(draw[order]); };
    if (by_draw.size() > 1 && std::any_of(by_draw.begin(), by_draw.end(), dominant)) moments.first_unsteady = order;
  }
  moments.about_median[0] = 1;
  return moments;
}

}  // namespace hazardscope
