#include "law_free/phase_filter.hpp"

#include <algorithm>

#include "law_free/step_model.hpp"
#include "numerics/elementary.hpp"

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
  double total = 0;
  for (const flexible_prior::Pace& pace : flexible_prior::paces) total += pace.weight;
  for (std::size_t p = 0; p < paces; ++p) {
    const flexible_prior::Pace& pace = flexible_prior::paces[p];
    chance_[p] = 1 - std::pow(1 - pace.jump_chance, stride);
    mean_jump_[p] = pace.mean_jump * pace.jump_chance * stride / chance_[p];
    weight_[p] = pace.weight / total;
  }
  pace_change_ = 1 - std::pow(1 - flexible_prior::pace_change, stride);
}

std::size_t PhaseFilter::index(int shape, std::size_t bin) const {
  const std::size_t row = shape > 0 ? shape - 1 : most_phases - shape - 1;
  return (row * bins_ + bin) * grid_.size();
}

double PhaseFilter::after_pace_change(const PaceMasses& masses, std::size_t pace) const {
  return (1 - pace_change_) * masses.of[pace] + pace_change_ * weight_[pace] * masses.total;
}

void PhaseFilter::run(RateGrid grid) {
  grid_ = std::move(grid);
  const std::size_t cells = grid_.size();
  passages_.resize(cells);
  constant_.resize(cells);
  states_.resize(std::max(states_.size(), bins_ * cells * 2 * most_phases));
  scales_.assign(bins_ + 1, 1);
  for (std::size_t cell = 0; cell < cells; ++cell) {
    for (std::size_t p = 0; p < paces; ++p) {
      const double jumps = grid_.width(cell) / mean_jump_[p];
      passages_[cell].pass[p] = std::exp(-jumps);
      passages_[cell].leave[p] = (1 - passages_[cell].pass[p]) / jumps;
    }
    // The first log rate has a flat prior, so that no shape gains or loses by where it starts.
    constant_[cell] = grid_.width(cell) * grid_.likelihood[cell];
    for (int phases = 1; phases <= most_phases; ++phases) {
      State first{.waiting = {.total = phases == 1 ? constant_[cell] : 0}};
      for (std::size_t p = 0; p < paces; ++p) first.waiting.of[p] = weight_[p] * first.waiting.total;
      states_[index(phases, 0) + cell] = states_[index(-phases, 0) + cell] = first;
    }
  }
  for (std::size_t bin = 1; bin < bins_; ++bin) {
    double total = 0;
    for (int phases = 1; phases <= most_phases; ++phases) total += advance(phases, bin) + advance(-phases, bin);
    for (std::size_t cell = 0; cell < cells; ++cell)
      constant_[cell] *= scales_[bin] * grid_.likelihood[bin * cells + cell];
    scales_[bin + 1] = 1 / total;
  }
}

double PhaseFilter::advance(int shape, std::size_t bin) {
  const std::size_t cells = grid_.size();
  const State* before = &states_[index(shape, bin - 1)];
  State* now = &states_[index(shape, bin)];
  const bool can_turn = shortened(shape) != 0 && bin >= first_turn_;
  const State* handing_over = can_turn ? &states_[index(shortened(shape), bin)] : nullptr;
  const bool rises = last_direction(shape) > 0;
  // An exponential jump has no memory, so the sum over the cells that it can come from is a running sum.
  ByPace under_way{};
  double total = 0;
  for (std::size_t step = 0; step < cells; ++step) {
    const std::size_t cell = rises ? step : cells - 1 - step;
    const double likelihood = scales_[bin] * grid_.likelihood[bin * cells + cell];
    const double turning = can_turn ? handing_over[cell].moved.total : 0;
    const Passage& passage = passages_[cell];
    State next{};
    for (std::size_t p = 0; p < paces; ++p) {
      const double waiting = after_pace_change(before[cell].waiting, p);
      const double moved = after_pace_change(before[cell].moved, p);
      const double jumping = chance_[p] * (waiting + moved);
      const double passing = under_way[p] * passage.pass[p];
      const double landing = (under_way[p] - passing) + jumping * (1 - passage.leave[p]);
      under_way[p] = passing + jumping * passage.leave[p];
      next.waiting.total += next.waiting.of[p] = likelihood * (1 - chance_[p]) * waiting + weight_[p] * turning;
      next.moved.total += next.moved.of[p] = likelihood * ((1 - chance_[p]) * moved + landing);
    }
    if (next.waiting.total < least_mass) next.waiting = {};
    if (next.moved.total < least_mass) next.moved = {};
    now[cell] = next;
    total += next.waiting.total + next.moved.total;
  }
  return total;
}

double PhaseFilter::mass(int shape) const {
  double total = 0;
  for (std::size_t cell = 0; cell < grid_.size(); ++cell)
    total += shape == 0 ? constant_[cell] : states_[index(shape, bins_ - 1) + cell].moved.total;
  return total;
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
  if (shape == 0) return path.cells.assign(bins_, weighted_choice(constant_, random));

  const State* last = &states_[index(shape, bins_ - 1)];
  std::vector<double> weights(grid_.size());
  for (std::size_t cell = 0; cell < weights.size(); ++cell) weights[cell] = last[cell].moved.total;
  Place place{.shape = shape, .cell = weighted_choice(weights, random), .has_moved = true};
  place.pace = weighted_choice(last[place.cell].moved.of, random);
  path.cells.resize(bins_);
  for (std::size_t bin = bins_ - 1; bin > 0; --bin) {
    path.cells[bin] = place.cell;
    if (!place.has_moved && shortened(place.shape) != 0 && bin >= first_turn_) {
      const PaceMasses& earlier = states_[index(shortened(place.shape), bin) + place.cell].moved;
      const double all = states_[index(place.shape, bin) + place.cell].waiting.of[place.pace];
      if (random.uniform() * all < weight_[place.pace] * earlier.total) {
        place = {shortened(place.shape), place.cell, weighted_choice(earlier.of, random), true};
        path.turns.insert(path.turns.begin(), bin);
      }
    }
    if (step_back(place, bin, random)) path.jumps[bin] = last_direction(place.shape);
  }
  path.cells[0] = place.cell;
}

}  // namespace hazardscope
