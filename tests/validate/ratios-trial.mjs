// Two-arm trials whose hazard ratio over age is known, and what `groups` makes of them.
import { prepared, simulated } from "./shapes-trial.mjs";

const { exp, log, sqrt } = Math;
const relapse = (t) => 0.1 + 1.6 * t * exp(-1.5 * t);
const wear = (t) => 0.15 + 0.2 * t * t;

/** The control arm has `hazard`, and the other `ratio` times that. */
export const CONSTANT = {
  "no effect": { hazard: relapse, end: 4, ratio: () => 1 },
  proportional: { hazard: relapse, end: 4, ratio: () => 0.6 },
  thirtyfold: { hazard: (t) => wear(t) / 20, end: 3, ratio: () => 30 },
};
export const CHANGING = {
  delayed: { hazard: () => 0.5, end: 3, ratio: (t) => (t < 0.7 ? 1 : 0.25) },
  waning: { hazard: wear, end: 3, ratio: (t) => 1 - 0.92 * exp(-((t / 1.6) ** 3)) },
  reversing: { hazard: relapse, end: 4, ratio: (t) => 0.4 + 2.4 * exp(-t * t), reversal: sqrt(log(4)) },
};
/** Changes near the limit of what 400 in each arm can show. */
export const SLIGHT = {
  "slight drift": { hazard: relapse, end: 4, ratio: (t) => 0.6 * exp(0.3 * t) },
  "slight delay": { hazard: () => 0.5, end: 3, ratio: (t) => (t < 0.7 ? 1 : 0.55) },
  "a passing effect": { hazard: () => 0.5, end: 3, ratio: (t) => (t > 0.5 && t < 1.3 ? 0.45 : 1) },
};

const armsOf = new WeakMap();

export function trialData(trial, each, seed, record) {
  const { hazard, ratio, end } = trial;
  if (!armsOf.has(trial))
    armsOf.set(
      trial,
      [hazard, (t) => hazard(t) * ratio(t)].map((own) => prepared({ hazard: own, end })),
    );
  const arms = armsOf.get(trial).map((truth, arm) => simulated(truth, each, 2 * seed + arm, record));
  const columns = Object.keys(arms[0]).map((name) => [name, arms.flatMap((rows) => rows[name])]);
  const arm = arms.flatMap((rows, place) => Object.values(rows)[0].map(() => place));
  return { ...Object.fromEntries(columns), covariates: { arm } };
}

/** What one trial's ratio got right. */
export async function judgedRatio(engine, trial, data) {
  const times = Array.from({ length: 15 }, (_, k) => (trial.end * (k + 1)) / 20);
  // The groups' own fits do not bear on the ratio, and this is the cheapest.
  const found = await engine.groups({ data, by: "arm", model: "exponential", method: "likelihood", times });
  const { shapeProbabilities, curve, reversal, overall } = found.differences[0].hazardRatio;
  const holds = (lower, truth, upper) => lower <= truth && truth <= upper;
  return {
    constant: shapeProbabilities.constant,
    changes: shapeProbabilities.constant <= 0.05,
    band: times.map((time, k) => holds(curve.lower[k], trial.ratio(time), curve.upper[k])),
    overall: holds(overall.lower, trial.ratio(0), overall.upper),
    reverses: reversal?.probability >= 0.95,
    reversal: holds(reversal?.lower, trial.reversal, reversal?.upper),
  };
}
