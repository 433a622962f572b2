// How far each kind of 95% interval for the turning point can be trusted.
// Usage: node tests/validate/coverage.mjs [replicates]
import { createEngine } from "hazardscope";
import { row, table } from "./report.mjs";

const replicates = Number(process.argv[2] ?? 150);
const model = "exp-weibull";
const SIZES = [30, 100, 300];
const TURNING = { bathtub: [2, 0.3], "shallow bathtub": [1.4, 0.55], unimodal: [0.5, 8] };
const MONOTONE = { constant: [1, 1], increasing: [2, 1] };
const METHODS = { wald: "Wald", profile: "Profile", bootstrap: "Bootstrap", jackknife: "Jackknife", bayes: "Bayes" };
/** The page gives no interval for a less probable turn. */
const LEAST_PROBABILITY = 0.05;

const engine = await createEngine();

/** The intervals that each method gives for one sample. One that is `firm` rules out a hazard that never turns. */
async function analyse(request) {
  const { turningPoints, level } = await engine.sample(request);
  const bayes = Object.entries(turningPoints)
    .filter(([, { probability }]) => probability >= LEAST_PROBABILITY)
    .map(([kind, { lower, upper, probability }]) => ({ kind, lower, upper, firm: probability >= level }));
  const best = await engine.fit(request);
  // The other methods share this estimate, so where it has no turn there is nothing to refit.
  const turns = best.status === "interior" && best.turningPoints.length > 0;
  const intervals = { bayes };
  for (const interval of Object.keys(METHODS).filter((method) => method !== "bayes")) {
    const fit = turns ? await engine.fit({ ...request, interval, bootstrap: { replicates: 100 } }) : undefined;
    intervals[interval] = (fit?.turningPoints ?? [])
      .filter(({ lower, upper }) => lower !== null && upper !== null)
      .map(({ kind, lower, upper }) => ({ kind, lower, upper, firm: lower > 0 && upper < Infinity }));
  }
  return { intervals, hasMaximum: best.status === "interior" };
}

/** For each truth and size: the cells that name it, its true turn if it has one, and its analysed samples. */
async function simulate(truths) {
  const settings = [];
  for (const [name, [shape, power]] of Object.entries(truths)) {
    const law = { model, parameters: { shape, power, scale: 1 } };
    const [turn] = (await engine.describe(law)).turningPoints;
    for (const n of SIZES) {
      const samples = Array.from({ length: replicates }, async (_, index) => {
        const seed = n * 100_000 + index;
        const { data } = await engine.simulate({ ...law, n, seed });
        return analyse({ data, model, seed, times: [] });
      });
      settings.push({ label: [`${name} (${shape}, ${power})`, n], turn, samples: await Promise.all(samples) });
    }
  }
  return settings;
}

const share = (items, test) =>
  items.length > 0 ? `${Math.round((100 * items.filter(test).length) / items.length)}%` : "–";

/** `cell` gives the text for one method; `extra` has more columns, by their heads. */
function printTable(title, settings, cell, extra = {}) {
  const heads = ["Truth (shape, power)", "Failures", ...Object.values(METHODS), ...Object.keys(extra)];
  table(title, heads);
  for (const setting of settings) {
    const cells = Object.keys(METHODS).map((method) => cell(setting, method));
    row([...setting.label, ...cells, ...Object.values(extra).map((column) => column(setting))]);
  }
}

/** Each sample's interval for the true kind of turn, or `undefined`. */
const found = ({ samples, turn }, method) =>
  samples.map(({ intervals }) => intervals[method].find(({ kind }) => kind === turn.kind));

function coverage(setting, method) {
  const { time } = setting.turn;
  const holds = (interval) => interval && interval.lower <= time && time <= interval.upper;
  const intervals = found(setting, method);
  return `${share(intervals, holds)} (${share(intervals.filter(Boolean), holds)})`;
}

printTable("When the hazard turns", await simulate(TURNING), coverage, {
  "No maximum": ({ samples }) => share(samples, ({ hasMaximum }) => !hasMaximum),
  "Open profile": (setting) => share(found(setting, "profile").filter(Boolean), ({ firm }) => !firm),
});
printTable("When it never turns", await simulate(MONOTONE), ({ samples }, method) =>
  share(samples, ({ intervals }) => intervals[method].some(({ firm }) => firm)),
);
engine.close();
