#pragma once

#include <array>

/// The prior of the flexible model. The log hazard runs through one, two or three monotone phases, and at each edge of
/// a bin it stays or jumps by an exponential amount. docs/law-free.md says how the numbers were chosen.
namespace hazardscope::flexible_prior {

/// The paces are stated for this many bins, and rescaled for fewer.
inline constexpr int bins = 48;

/// How a phase moves for a while.
struct Pace {
  double jump_chance, mean_jump;
};

/// Equally probable: rare steps, a staircase, two middling slopes, a gentle one and a steep one.
inline constexpr std::array<Pace, 6> paces{
    {{0.04, 0.8}, {0.12, 0.4}, {0.4, 0.12}, {0.9, 0.15}, {0.9, 0.05}, {0.6, 0.6}}};

/// The chance at each edge that the pace is drawn afresh. It is also drawn afresh at a turn, so without this a turning
/// shape would be freer than a monotone one, and would win wherever a flat hazard starts to climb.
inline constexpr double pace_change = 0.04;

/// The probability of each shape with 0, 1, 2 and 3 phases. There are two of each but the first.
inline constexpr std::array<double, 4> shape_probability{0.2, 0.22, 0.16, 0.02};

}  // namespace hazardscope::flexible_prior
