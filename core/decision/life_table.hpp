#pragma once

#include <memory>
#include <vector>

#include "laws/law.hpp"

/// A life table: the integrals of one lifetime's survival, by Gauss-Legendre quadrature in log time.
namespace hazardscope {

/// A difference between integrals of survival that is smaller than this, in relative terms, may be quadrature error.
inline constexpr double quadrature_noise = 1e-6;

/// One law, with the integrals of its survival kept on a grid so that each further one takes a few evaluations.
/// They are computed when first asked for. The grid must outlive the table.
class LifeTable {
 public:
  LifeTable(std::unique_ptr<Lifetime> law, const std::vector<double>& grid) : law_(std::move(law)), grid_(&grid) {}

  const Lifetime& law() const { return *law_; }
  const std::vector<double>& grid() const { return *grid_; }

  double log_hazard(double age) const { return law_->tails(std::log(age)).log_hazard; }
  double log_survival(double age) const;
  /// Of a unit that has reached `age`, for a further `span`.
  double log_survival_over(double age, double span) const;
  /// The mean of the lesser of the lifetime and `age`.
  double time_lived(double age) const;
  double residual_life(double age) const;
  /// Has the sign of the slope of the residual life m, which is h m - 1.
  double residual_trend(double age) const { return log_hazard(age) + std::log(residual_life(age)); }
  double mean() const { return residual_life(0); }

 private:
  /// Each is NaN until it is needed. `area` reaches to the next node, and is relative to survival at this one.
  struct Node {
    double log_survival = NAN, area = NAN, lived = NAN, residual = NAN;
  };

  Node& node(std::size_t i) const;
  double area_after(std::size_t i) const;
  double tail_area(double log_from, double log_survival_from) const;
  double lived_at(std::size_t i) const;
  double residual_at(std::size_t i) const;
  /// The part of a younger unit's residual life that lies beyond node `i`.
  double residual_beyond(std::size_t i, double log_survival_now) const;
  double area(double log_from, double log_to, double log_survival_from) const;

  std::unique_ptr<Lifetime> law_;
  const std::vector<double>* grid_;
  mutable std::vector<Node> nodes_;
};

}  // namespace hazardscope
