// Scores the phases, the curve and the early B lives of a law-free posterior against a known hazard.
import { lifeTable } from "./phases-truths.mjs";
import { prepared, simulated } from "./shapes-trial.mjs";

const STEPS = 5000;

/** The true ends by their definition, on a fine even grid. It shares no code with the core. */
export function trueEnds({ hazard }, firstAge, lastAge) {
  const ageAt = (step) => (step === STEPS ? lastAge : firstAge + ((lastAge - firstAge) * step) / STEPS);
  const rates = Array.from({ length: STEPS }, (_, step) => hazard(ageAt(step + 0.5)));
  const sums = [0];
  for (const rate of rates) sums.push(sums.at(-1) + rate);
  const fifth = STEPS / 5;
  const means = sums.slice(fifth).map((sum, step) => (sum - sums[step]) / fifth);
  const base = Math.min(...means);
  const calmest = means.indexOf(base);
  const span = (step, holds) => {
    const [before, after] = [rates.slice(0, step), rates.slice(step)];
    const beyond = after.findIndex((rate) => !holds(rate));
    return {
      start: ageAt(before.findLastIndex((rate) => !holds(rate)) + 1),
      end: ageAt(beyond < 0 ? STEPS : step + beyond),
    };
  };
  const [lowest, peak] = [Math.min(...rates.slice(calmest, calmest + fifth)), Math.max(...rates)];
  return {
    low: span(rates.indexOf(lowest, calmest), (rate) => rate <= 2 * base),
    high: span(rates.indexOf(peak), (rate) => rate >= peak / 2),
  };
}

const seedOf = ({ cumulative }, units, replicate) =>
  Math.round(1000 * cumulative.at(-1)) * 1e5 + 1000 * (units % 89) + 500 + replicate;

const repeated = (replicates, trial) => Promise.all(Array.from({ length: replicates }, (_, i) => trial(i)));

/**
 * One judgement for each sample and each end of the low period, and of the high one if the hazard's one turn is a peak.
 * An interval may miss by a five-hundredth of the ages, which allows for the truth's own grid.
 */
export async function endTrials(engine, truth, { units, replicates, record }) {
  const hasPeak = truth.shape === "unimodal";
  const samples = await repeated(replicates, async (replicate) => {
    const seed = seedOf(truth, units, replicate);
    const from = await engine.sample({
      data: simulated(truth, units, seed, record),
      model: "flexible",
      seed,
      times: [],
    });
    const { phases } = await engine.decide({ from, phases: true });
    const { firstAge, lastAge } = phases;
    const ends = trueEnds(truth, firstAge, lastAge);
    const slack = (lastAge - firstAge) / 500;
    return (hasPeak ? ["low", "high"] : ["low"]).flatMap((period) =>
      ["start", "end"].map((end) => {
        const [age, { probability, lower, upper }] = [ends[period][end], phases[period][end]];
        const [isReal, isClaimed] = [age > firstAge && age < lastAge, probability >= 0.95];
        const covered = lower - slack <= age && age <= upper + slack;
        return {
          covered,
          realCovered: isReal ? covered : [],
          realClaimed: isReal ? isClaimed : [],
          falseClaimed: isReal ? [] : isClaimed,
          width: isReal ? (upper - lower) / (lastAge - firstAge) : [],
        };
      }),
    );
  });
  return samples.flat();
}

/** For each sample of a Weibull law of scale 1: whether the B life's interval holds it, and the estimate over it. */
export function bLifeTrials(engine, { model, shape, fraction, units, replicates }) {
  const truth = prepared({ hazard: (t) => shape * t ** (shape - 1), end: 2 ** (1 / shape) });
  const life = (-Math.log(1 - fraction)) ** (1 / shape);
  return repeated(replicates, async (replicate) => {
    const seed = seedOf(truth, units, replicate);
    const from = await engine.sample({ data: simulated(truth, units, seed), model, seed, times: [] });
    const [{ estimate, lower, upper }] = (await engine.decide({ from, bLife: fraction })).bLife;
    return { covered: lower <= life && life <= upper, ratio: estimate / life };
  });
}

/** For each row of a life table from age 1: the curve's relative error at its middle, and whether the band holds it. */
export async function lifeTableTrial(engine, births, seed) {
  const { data, rates } = lifeTable(births, seed);
  const times = rates.map((_, age) => age + 0.5);
  const { median, lower, upper } = (await engine.sample({ data, model: "flexible", times })).curves.hazard;
  return rates
    .map((rate, age) => ({
      error: Math.abs(median[age] / rate - 1),
      covered: lower[age] <= rate && rate <= upper[age],
    }))
    .slice(1);
}
