// Simulates life tests from any hazard, and scores what a model says of its shape.

const CELLS = 8000;
const SHAPES = { 0: "constant", 1: "increasing", "-1": "decreasing", 2: "unimodal", "-2": "bathtub" };
const TWO_TURN_SHAPES = { 3: "increasing-decreasing-increasing", "-3": "decreasing-increasing-decreasing" };

/** The truth with its cumulative hazard tabulated, and its shape and turns. The grid is finest near age 0. */
export function prepared(truth) {
  const ages = Float64Array.from({ length: CELLS + 1 }, (_, i) => truth.end * (i / CELLS) ** 5);
  const cumulative = new Float64Array(CELLS + 1);
  const turns = [];
  let [first, direction, before] = [0, 0, undefined];
  for (let i = 0; i < CELLS; i++) {
    const rate = truth.hazard((ages[i] + ages[i + 1]) / 2);
    cumulative[i + 1] = cumulative[i] + rate * (ages[i + 1] - ages[i]);
    const slope = Math.abs(rate - before) > 1e-12 * rate ? Math.sign(rate - before) : 0;
    if (slope * direction < 0) turns.push({ kind: slope > 0 ? "minimum" : "maximum", time: ages[i] });
    [first, direction, before] = [first || slope, slope || direction, rate];
  }
  return { ...truth, ages, cumulative, turns, shape: { ...SHAPES, ...TWO_TURN_SHAPES }[first * (turns.length + 1)] };
}

/** Hashes of a counter (MurmurHash3's finaliser), so that the streams of neighbouring seeds are unrelated. */
export function uniformsFrom(seed) {
  const hash = (x) => {
    const once = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  let counter = 0;
  return () => (hash(hash(seed) + hash(++counter)) + 0.5) / 2 ** 32;
}

/** By inversion. Infinite for a unit that outlives the table. */
function lifetime({ ages, cumulative }, uniform) {
  const wanted = -Math.log(1 - uniform());
  if (wanted >= cumulative[CELLS]) return Infinity;
  let cell = 0;
  for (let step = 2 ** Math.floor(Math.log2(CELLS)); step >= 1; step /= 2) {
    if (cumulative[cell + step] <= wanted) cell += step;
  }
  const share = (wanted - cumulative[cell]) / (cumulative[cell + 1] - cumulative[cell]);
  return ages[cell] + share * (ages[cell + 1] - ages[cell]);
}

/** Each turns one unit's life and the age at which it would leave into a row, or into none. */
export const RECORDS = {
  exact: (life, leaves) => ({ time: Math.min(life, leaves), status: Number(life <= leaves) }),
  /** Sixteen whole periods, written as if they were exact ages. */
  "whole periods"(life, leaves, end) {
    const period = end / 16;
    const [failsIn, watched] = [Math.ceil(life / period), Math.round(leaves / period)];
    return { time: period * Math.min(failsIn, watched), status: Number(failsIn <= watched) };
  },
  /** About twenty inspections, on a schedule of the unit's own. */
  inspections(life, leaves, end, uniform) {
    const [gap, phase] = [end / 20, uniform()];
    const lastBefore = (age) => gap * (Math.floor(age / gap - phase) + phase);
    if (life > lastBefore(leaves)) return { lower: lastBefore(leaves), upper: Infinity };
    return { lower: Math.max(0, lastBefore(life)), upper: lastBefore(life) + gap };
  },
  /** Half of the units come under watch late, and are unknown if they fail first. */
  "late entry"(life, leaves, end, uniform) {
    const entry = uniform() < 0.5 ? 0 : (uniform() * end) / 2;
    return life > entry ? { ...RECORDS.exact(life, leaves), entry } : undefined;
  },
};

/** One unit in four leaves at random in the second half of the test. */
export function simulated(truth, units, seed, record = RECORDS.exact) {
  const uniform = uniformsFrom(seed);
  const data = {};
  for (let unit = 0; unit < units; unit++) {
    const life = lifetime(truth, uniform);
    const leaves = uniform() < 0.25 ? (truth.end * (1 + uniform())) / 2 : truth.end;
    for (const [name, value] of Object.entries(record(life, leaves, truth.end, uniform) ?? {})) {
      data[name] ??= [];
      data[name].push(value);
    }
  }
  return data;
}

const holds = (interval, age) => interval !== undefined && interval.lower <= age && age <= interval.upper;
const likeliest = (chances) => Object.entries(chances).reduce((best, next) => (next[1] > best[1] ? next : best))[0];

/** What one answer got right. A turn that the answer does not give is neither found nor covered. */
export function judged({ shape, turns, changes }, { shapeProbabilities, turningPoints, ...piecewise }) {
  const { constant = 0, increasing = 0, decreasing = 0 } = shapeProbabilities;
  const first = turningPoints[turns[0]?.kind];
  const counted = piecewise.changeProbabilities && Number(likeliest(piecewise.changeProbabilities)) === changes?.length;
  return {
    claimed: 1 - constant - increasing - decreasing >= 0.95,
    named: likeliest(shapeProbabilities) === shape,
    found: turns.every(({ kind }) => turningPoints[kind]?.probability >= 0.9),
    covered: turns.map(({ kind, time }) => holds(turningPoints[kind], time)),
    width: first ? first.upper / first.lower : [],
    counted,
    changesCovered: counted ? changes.map((age, k) => holds(piecewise.changePoints[k], age)) : [],
  };
}

/** `answer` takes data and a seed. Every model sees the same samples of a truth. */
export function trials(answer, truth, { units, replicates, record }) {
  return Promise.all(
    Array.from({ length: replicates }, async (_, replicate) => {
      const seed = Math.round(1000 * truth.cumulative[CELLS]) * 1e5 + 1000 * (units % 97) + replicate;
      return judged(truth, await answer(simulated(truth, units, seed, record), seed));
    }),
  );
}

/** The share of the judgements of this kind that are true. */
export function share(judgements, kind) {
  const all = judgements.flatMap((judgement) => judgement[kind]);
  return all.filter(Boolean).length / all.length;
}
