#pragma once

#include "law_free/flexible_prior.hpp"
#include "law_free/rate_grid.hpp"

/// Forward filtering, backward sampling (Chib 1996) for the hidden Markov chain of the flexible prior.
namespace hazardscope {

/// One sampled sequence of hidden states: the log hazard in each bin.
struct RatePath {
  /// For each bin: its cell of the grid, and the direction of the jump at its start, or 0.
  std::vector<std::size_t> cells;
  std::vector<int> jumps;
  /// The bins in which one phase hands over to the next, ascending.
  std::vector<std::size_t> turns;
};

/// The chain's state in a bin is the phase, the pace, the cell of the log hazard, and whether the phase has jumped yet;
/// a phase counts only once it has. A shape is given by its code: the number of phases, signed as the first.
class PhaseFilter {
 public:
  static constexpr int most_phases = 3;

  /// Phases can hand over in `first_turn` and later bins.
  PhaseFilter(std::size_t bins, std::size_t first_turn);

  void run(RateGrid grid);
  const RateGrid& grid() const { return grid_; }

  /// The sum over the shape's paths of weight times likelihood, up to a factor that all shapes share.
  double mass(int shape) const;
  void draw(int shape, Random& random, RatePath& path) const;

 private:
  static constexpr std::size_t paces = flexible_prior::paces.size();
  static_assert(paces % 2 == 0, "paces are advanced in pairs");
  using ByPace = std::array<double, paces>;

  struct PaceMasses {
    ByPace of;
    double total;
  };
  struct State {
    PaceMasses waiting, moved;
  };
  /// Of an exponential jump: the chance of leaving a cell from a uniform place in it, and of passing right through it.
  struct Passage {
    ByPace leave, pass;
  };
  struct Place {
    int shape;
    std::size_t cell, pace;
    bool has_moved;
  };

  std::size_t index(int shape, std::size_t bin) const;
  double after_pace_change(const PaceMasses& masses, std::size_t pace) const {
    return (1 - pace_change_) * masses.of[pace] + pace_change_ / paces * masses.total;
  }
  double advance(int shape, std::size_t bin);
  bool step_back(Place& place, std::size_t bin, Random& random) const;

  std::size_t bins_, first_turn_;
  ByPace chance_{}, mean_jump_{};
  double pace_change_;
  RateGrid grid_;
  std::vector<Passage> passages_;
  /// By shape, bin and cell.
  std::vector<State> states_;
  /// For each bin, the factor that keeps its states in range.
  std::vector<double> scales_;
  /// For each shape, from -3 to 3, the mass that ends in each cell.
  std::array<std::vector<double>, 2 * most_phases + 1> final_;
};

}  // namespace hazardscope
