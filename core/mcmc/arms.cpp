#include <algorithm>
#include <cmath>

#include "mcmc/kernel.hpp"
#include "numerics/calculus.hpp"
#include "numerics/dual.hpp"

namespace hazardscope {
namespace {

/// Gilks, Best and Tan's piecewise linear stand-in for a log density: above it wherever that is concave.
class Envelope {
 public:
  /// `least_decay` keeps both tails integrable whatever the outermost chords do.
  void reset(double least_decay) {
    knots_.clear();
    least_decay_ = least_decay;
  }

  const std::vector<Sampled1d>& knots() const { return knots_; }

  void add(Sampled1d knot) {
    const auto after = std::find_if(knots_.begin(), knots_.end(), [&](const Sampled1d& k) { return k.x >= knot.x; });
    if (after == knots_.end() || after->x > knot.x) knots_.insert(after, knot);
  }

  /// False if the density is zero at every knot.
  bool build() {
    double top = -infinity;
    for (const Sampled1d& knot : knots_) top = std::max(top, knot.y);
    if (top == -infinity || knots_.size() < 3) return false;
    // A chord down to a vanishing density would be so steep that its extension hid everything else.
    const auto y = [&](std::size_t i) { return std::max(knots_[i].y, top - 40); };
    const auto chord = [&](std::size_t i) { return (y(i + 1) - y(i)) / (knots_[i + 1].x - knots_[i].x); };
    const std::size_t last = knots_.size() - 1;
    pieces_.clear();
    add_piece(-infinity, knots_[0].x, {knots_[0].x, y(0)}, std::max(chord(0), least_decay_));
    for (std::size_t i = 0; i < last; ++i) {
      const Sampled1d left{knots_[i].x, y(i)};
      const Sampled1d right{knots_[i + 1].x, y(i + 1)};
      const double slope = chord(i);
      const double before = i > 0 ? chord(i - 1) : infinity;
      const double after = i + 1 < last ? chord(i + 1) : -infinity;
      if (before > slope && slope > after) {
        const double share = i + 1 == last ? 1 : (slope - after) / (before - after);
        const double crossing = left.x + share * (right.x - left.x);
        if (i > 0) add_piece(left.x, crossing, left, before);
        if (i + 1 < last) add_piece(crossing, right.x, right, after);
      } else {
        add_piece(left.x, right.x, left, slope);
      }
    }
    add_piece(knots_[last].x, infinity, {knots_[last].x, y(last)}, std::min(chord(last - 1), -least_decay_));
    for (const Piece& piece : pieces_) top = std::max(top, piece.peak.y);
    area_ = 0;
    for (Piece& piece : pieces_) {
      area_ += piece.area = std::exp(piece.peak.y - top) * piece.drop() / std::abs(piece.slope);
    }
    return true;
  }

  double at(double x) const {
    const Piece* piece = pieces_.data();
    while (x > piece->to) ++piece;
    return piece->peak.y + piece->slope * (x - piece->peak.x);
  }

  double draw(Random& random) const {
    const Piece* piece = pieces_.data();
    for (double u = random.uniform() * area_; piece != &pieces_.back() && u > piece->area; ++piece) u -= piece->area;
    return piece->peak.x + std::log1p(-random.uniform() * piece->drop()) / piece->slope;
  }

 private:
  struct Piece {
    double from, to;
    Sampled1d peak;  ///< the higher end
    double slope, area;

    double drop() const { return -std::expm1(-std::abs(slope) * (to - from)); }
  };

  void add_piece(double from, double to, Sampled1d through, double slope) {
    if (slope == 0) slope = 1e-100;
    const double x = slope > 0 ? to : from;
    pieces_.push_back({from, to, {x, through.y + slope * (x - through.x)}, slope, 0});
  }

  std::vector<Sampled1d> knots_;
  std::vector<Piece> pieces_;
  double least_decay_ = 1, area_ = 0;
};

class Arms final : public Kernel {
 public:
  Arms(LogDensity target, const Ellipsoid& shape) : target_(target), centre_(shape.centre()) {
    const Spectrum axes = spectrum(shape.covariance());
    precision_ =
        product(axes.vectors * axes.values.cwiseMax(1e-300).cwiseInverse().asDiagonal(), axes.vectors.transpose());
    tally.accepted.resize(static_cast<std::size_t>(centre_.size()));
  }

  void move(ChainState& at, Random& random) override {
    ++tally.moves;
    for (Index j = 0; j < centre_.size(); ++j) {
      if (update(at, j, random)) ++tally.accepted[static_cast<std::size_t>(j)];
    }
  }

 private:
  bool update(ChainState& at, Index j, Random& random) {
    Vector point = at.point;
    const auto conditional = [&](double x) {
      point[j] = x;
      return Sampled1d{x, target_(point, nullptr)};
    };
    // The first abscissae may depend on the other coordinates, but never on this one.
    double middle = centre_[j];
    for (Index i = 0; i < centre_.size(); ++i) {
      if (i != j) middle -= precision_(j, i) / precision_(j, j) * (point[i] - centre_[i]);
    }
    const double spread = 1 / std::sqrt(precision_(j, j));
    envelope_.reset(0.2 / spread);
    for (const double z : {-2.0, -0.6, 0.6, 2.0}) envelope_.add(conditional(middle + z * spread));
    const auto& knots = envelope_.knots();
    for (double reach = 4 * spread; knots.size() > 2 && reach < 1e3 * spread; reach *= 2) {
      const bool rises_left = !(knots[0].y < knots[1].y - 0.5) && knots[0].y > -infinity;
      const bool rises_right = !(knots.back().y < knots[knots.size() - 2].y - 0.5) && knots.back().y > -infinity;
      if (rises_left) envelope_.add(conditional(middle - reach));
      if (rises_right) envelope_.add(conditional(middle + reach));
    }
    for (int tries = 0; tries < 100 && envelope_.build(); ++tries) {
      const Sampled1d tried = conditional(envelope_.draw(random));
      const double excess = tried.y - envelope_.at(tried.x);
      if (!(-random.exponential() < excess)) {
        envelope_.add(tried);
        continue;
      }
      // The Metropolis step, which puts right the places where the envelope lies below the density.
      const double excess_here = at.log_density - envelope_.at(at.point[j]);
      if (-random.exponential() > std::max(excess, 0.0) - std::max(excess_here, 0.0)) return false;
      at = {point, tried.y};
      return true;
    }
    return false;
  }

  LogDensity target_;
  Vector centre_;
  Matrix precision_;
  Envelope envelope_;
};

}  // namespace

std::unique_ptr<Kernel> arms_kernel(LogDensity target, const Ellipsoid& shape) {
  return std::make_unique<Arms>(target, shape);
}

}  // namespace hazardscope
