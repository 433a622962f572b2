#include "law_free/phase_filter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "law_free/step_model.hpp"
#include "numerics/lanes.hpp"

namespace hazardscope {
namespace {

/// Smaller masses are dropped before they become subnormal, which is slow.
constexpr double least_mass = 1e-200;

int last_direction(int shape) { return (shape > 0) == (shape % 2 != 0) ? 1 : -1; }
/// The same shape without its last phase.
int shortened(int shape) { return shape > 0 ? shape - 1 : shape + 1; }

}  // namespace

PhaseFilter::PhaseFilter(std::size_t bins, std::size_t first_turn) : bins_(bins), first_turn_(first_turn) {
  // Fewer bins keep each pace's mean drift, by likelier and larger jumps.
  const double stride = static_cast<double>(flexible_prior::bins) / static_cast<double>(bins);
  for (std::size_t p = 0; p < paces; ++p) {
    const flexible_prior::Pace& pace = flexible_prior::paces[p];
    chance_[p] = 1 - std::pow(1 - pace.jump_chance, stride);
    mean_jump_[p] = pace.mean_jump * pace.jump_chance * stride / chance_[p];
  }
  pace_change_ = 1 - std::pow(1 - flexible_prior::pace_change, stride);
}

std::size_t PhaseFilter::index(int shape, std::size_t bin) const {
  const std::size_t row = shape > 0 ? shape - 1 : most_phases - shape - 1;
  return (row * bins_ + bin) * grid_.size();
}

void PhaseFilter::run(RateGrid grid) {
  grid_ = std::move(grid);
  const std::size_t cells = grid_.size();
  passages_.resize(cells);
  for (std::vector<double>& masses : final_) masses.resize(cells);
  std::vector<double>& constant = final_[most_phases];
  states_.resize(std::max(states_.size(), bins_ * cells * 2 * most_phases));
  scales_.assign(bins_ + 1, 1);
  for (std::size_t cell = 0; cell < cells; ++cell) {
    for (std::size_t p = 0; p < paces; ++p) {
      const double jumps = grid_.width(cell) / mean_jump_[p];
      passages_[cell].pass[p] = std::exp(-jumps);
      passages_[cell].leave[p] = (1 - passages_[cell].pass[p]) / jumps;
    }
    // The first log rate has a flat prior, so that no shape gains or loses by where it starts.
    constant[cell] = grid_.width(cell) * grid_.likelihood[cell];
    for (int phases = 1; phases <= most_phases; ++phases) {
      State first{.waiting = {.total = phases == 1 ? constant[cell] : 0}};
      first.waiting.of.fill(first.waiting.total / paces);
      states_[index(phases, 0) + cell] = states_[index(-phases, 0) + cell] = first;
    }
  }
  for (std::size_t bin = 1; bin < bins_; ++bin) {
    double total = 0;
    for (int phases = 1; phases <= most_phases; ++phases) total += advance(phases, bin) + advance(-phases, bin);
    for (std::size_t cell = 0; cell < cells; ++cell)
      constant[cell] *= scales_[bin] * grid_.likelihood[bin * cells + cell];
    scales_[bin + 1] = 1 / total;
  }
  for (int shape = -most_phases; shape <= most_phases; ++shape) {
    for (std::size_t cell = 0; cell < cells && shape != 0; ++cell)
      final_[most_phases + shape][cell] = states_[index(shape, bins_ - 1) + cell].moved.total;
  }
}

double PhaseFilter::advance(int shape, std::size_t bin) {
  using lanes::load, lanes::Pair, lanes::store;
  const std::size_t cells = grid_.size();
  const State* before = &states_[index(shape, bin - 1)];
  State* now = &states_[index(shape, bin)];
  const bool can_turn = shortened(shape) != 0 && bin >= first_turn_;
  const State* handing_over = can_turn ? &states_[index(shortened(shape), bin)] : nullptr;
  const bool rises = last_direction(shape) > 0;
  // An exponential jump has no memory, so the sum over the cells that it can come from is a running sum.
  std::array<Pair, paces / 2> under_way{};
  double total = 0;
  for (std::size_t step = 0; step < cells; ++step) {
    const std::size_t cell = rises ? step : cells - 1 - step;
    const double likelihood = scales_[bin] * grid_.likelihood[bin * cells + cell];
    const double turning = can_turn ? handing_over[cell].moved.total / paces : 0;
    const double repaced_waiting = pace_change_ / paces * before[cell].waiting.total;
    const double repaced_moved = pace_change_ / paces * before[cell].moved.total;
    State& next = now[cell];
    Pair all_waiting{};
    Pair all_moved{};
#pragma GCC unroll 4
    for (std::size_t p = 0; p < paces; p += 2) {
      const Pair chance = load(&chance_[p]);
      const Pair waiting = (1 - pace_change_) * load(&before[cell].waiting.of[p]) + repaced_waiting;
      const Pair moved = (1 - pace_change_) * load(&before[cell].moved.of[p]) + repaced_moved;
      const Pair jumping = chance * (waiting + moved);
      const Pair leaving = jumping * load(&passages_[cell].leave[p]);
      const Pair passing = under_way[p / 2] * load(&passages_[cell].pass[p]);
      const Pair landing = (under_way[p / 2] - passing) + (jumping - leaving);
      under_way[p / 2] = passing + leaving;
      const Pair next_waiting = likelihood * (1 - chance) * waiting + turning;
      const Pair next_moved = likelihood * ((1 - chance) * moved + landing);
      store(&next.waiting.of[p], next_waiting);
      store(&next.moved.of[p], next_moved);
      all_waiting += next_waiting;
      all_moved += next_moved;
    }
    next.waiting.total = lanes::sum(all_waiting);
    next.moved.total = lanes::sum(all_moved);
    if (next.waiting.total < least_mass) next.waiting = {};
    if (next.moved.total < least_mass) next.moved = {};
    total += next.waiting.total + next.moved.total;
  }
  return total;
}

double PhaseFilter::mass(int shape) const {
  return std::accumulate(final_[most_phases + shape].begin(), final_[most_phases + shape].end(), 0.0);
}

/// Draws the state in the bin before, and says whether a jump led from it.
bool PhaseFilter::step_back(Place& place, std::size_t bin, Random& random) const {
  const State* before = &states_[index(place.shape, bin - 1)];
  const std::size_t p = place.pace;
  bool has_jumped = false;
  if (place.has_moved) {
    const double likelihood = scales_[bin] * grid_.likelihood[bin * grid_.size() + place.cell];
    double rest = random.uniform() * states_[index(place.shape, bin) + place.cell].moved.of[p] / likelihood;
    rest -= (1 - chance_[p]) * after_pace_change(before[place.cell].moved, p);
    const std::size_t end = place.cell;
    double arriving = chance_[p] * (1 - passages_[end].pass[p]);
    for (std::size_t cell = end; rest > 0 && cell < grid_.size(); cell -= last_direction(place.shape)) {
      const double leave = passages_[cell].leave[p];
      const double reach = cell == end ? chance_[p] * (1 - leave) : arriving * leave;
      const double moved = reach * after_pace_change(before[cell].moved, p);
      const double waiting = reach * after_pace_change(before[cell].waiting, p);
      if (moved + waiting > 0) {
        place.cell = cell;
        place.has_moved = rest < moved || waiting == 0;
        has_jumped = true;
      }
      rest -= moved + waiting;
      if (cell != end) arriving *= passages_[cell].pass[p];
    }
  }
  const PaceMasses& masses = place.has_moved ? before[place.cell].moved : before[place.cell].waiting;
  if (random.uniform() * after_pace_change(masses, p) >= (1 - pace_change_) * masses.of[p])
    place.pace = weighted_choice(masses.of, random);
  return has_jumped;
}

void PhaseFilter::draw(int shape, Random& random, RatePath& path) const {
  path.jumps.assign(bins_, 0);
  path.turns.clear();
  Place place{.shape = shape, .cell = weighted_choice(final_[most_phases + shape], random), .has_moved = true};
  path.cells.assign(bins_, place.cell);
  if (shape == 0) return;

  place.pace = weighted_choice(states_[index(shape, bins_ - 1) + place.cell].moved.of, random);
  for (std::size_t bin = bins_ - 1; bin > 0; --bin) {
    path.cells[bin] = place.cell;
    if (!place.has_moved && shortened(place.shape) != 0 && bin >= first_turn_) {
      const PaceMasses& earlier = states_[index(shortened(place.shape), bin) + place.cell].moved;
      const double all = states_[index(place.shape, bin) + place.cell].waiting.of[place.pace];
      if (random.uniform() * all < earlier.total / paces) {
        place = {shortened(place.shape), place.cell, weighted_choice(earlier.of, random), true};
        path.turns.insert(path.turns.begin(), bin);
      }
    }
    if (step_back(place, bin, random)) path.jumps[bin] = last_direction(place.shape);
  }
  path.cells[0] = place.cell;
}

}  // namespace hazardscope
