// Hazards of known shape, each watched from age 0 to `end`. Most lie outside every law that Hazardscope fits.
const { exp, log, max, sqrt } = Math;

/** The lognormal's hazard, from Mills' ratio by the midpoint rule. */
function lognormal(t, sd) {
  const z = log(t) / sd;
  const step = (max(0, -z) + 8) / 400;
  let mills = 0;
  for (let x = step / 2; x < 400 * step; x += step) mills += step * exp(-x * z - (x * x) / 2);
  return 1 / (mills * t * sd);
}

/** Constant `rates` between the ages of `changes`. */
const steps = (rates, changes, end) => ({
  hazard: (t) => rates[changes.filter((age) => t >= age).length],
  changes,
  end,
});

/** A share of the units has a Weibull life of shape 3 and scale 0.6; the others, one of shape 5 and scale 2.4. */
function weakSubpopulation(t) {
  const [weak, strong] = [0.3 * exp(-((t / 0.6) ** 3)), 0.7 * exp(-((t / 2.4) ** 5))];
  return (weak * 3 * (t / 0.6) ** 3 + strong * 5 * (t / 2.4) ** 5) / (t * (weak + strong));
}

const bump = (t, at, sd) => exp(-(((t - at) / sd) ** 2) / 2);

/** Threefold changes. */
export const STEPS = {
  constant: steps([1], [], 2.5),
  "step-up": steps([1 / 3, 1], [1], 3),
  "step-down": steps([1.2, 0.4], [0.5], 4),
  staircase: steps([0.15, 0.45, 1.35], [1, 2], 3.2),
  "high-middle": steps([0.3, 0.9, 0.3], [0.8, 1.6], 4),
};

export const MONOTONE = {
  constant: STEPS.constant,
  gompertz: { hazard: (t) => 0.2 * exp(1.2 * t), end: 2.4 },
  linear: { hazard: (t) => 0.4 + 0.6 * t, end: 2.4 },
  "flat-then-wear": { hazard: (t) => 0.3 + (t / 2) ** 6, end: 2.6 },
  "rise-to-plateau": { hazard: (t) => 1 - exp(-4 * t), end: 2.8 },
  "step-up": steps([0.3, 1], [1], 3),
  "infant-then-flat": { hazard: (t) => 0.4 + 2 * exp(-5 * t), end: 4 },
  frailty: { hazard: (t) => 2 / (1 + 1.5 * t), end: 4 },
  "step-down": STEPS["step-down"],
  staircase: STEPS.staircase,
  "rise-pause-rise": { hazard: (t) => 0.5 * (1 - exp(-6 * t)) + (t / 2.2) ** 8, end: 2.6 },
  "falls-over-decades": { hazard: (t) => 0.35 * t ** -0.65, end: 20 },
};

export const ONE_TURN = {
  "siler-bathtub": { hazard: (t) => 1.5 * exp(-6 * t) + 0.1 + 0.02 * exp(2 * t), end: 2.7 },
  "two-cause-bathtub": { hazard: (t) => 0.15 / sqrt(t) + 0.08 * t ** 4, end: 2.6 },
  "v-bathtub": { hazard: (t) => 0.15 + 0.9 * (t - 1.2) ** 2, end: 2.8 },
  "lognormal-peak": { hazard: (t) => lognormal(t, 0.9), end: 5 },
  "cure-peak": { hazard: (t) => (1.2 * t) / (0.6 + 0.4 * exp(t * t)), end: 3 },
  "bump-on-floor": { hazard: (t) => 0.3 + 0.9 * bump(t, 1, 0.3), end: 3 },
  "early-trough": { hazard: (t) => 2 * exp(-10 * t) + 0.1 + 0.5 * t, end: 3 },
  "lopsided-trough": { hazard: (t) => (t < 1.6 ? 0.9 - 0.4 * t : 0.26 + 2 * (t - 1.6)), end: 2.8 },
  "loglogistic-peak": { hazard: (t) => (3 * t * t) / (1 + t ** 3), end: 8 },
  "late-peak": { hazard: (t) => 0.1 + 0.8 * bump(t, 2, 0.6), end: 3.6 },
};

export const TWO_TURNS = {
  "weak-subpopulation": { hazard: weakSubpopulation, end: 3 },
  "roller-coaster": { hazard: (t) => 1.5 * exp(-6 * t) + 0.15 + 0.7 * bump(t, 1.6, 0.4), end: 3.5 },
};
