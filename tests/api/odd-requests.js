import fc from "fast-check";

/** Arbitraries for requests that are mostly valid but extreme, and now and then nonsense. */

const often = (usual, odd, weight = 12) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: odd, weight: 1 });
const power = (most) => fc.integer({ min: -100 * most, max: 100 * most }).map((n) => 10 ** (n / 100));
const junk = fc.constantFrom(
  Number.NaN,
  Infinity,
  -Infinity,
  -1,
  0,
  1e300,
  1e-300,
  5e-324,
  "7",
  null,
  undefined,
  {},
  [],
  true,
);
const number = (most) => often(power(most), junk, 30);
const maybe = (fields) => fc.record(fields, { requiredKeys: [] });

const row = fc.record({
  time: often(power(1), fc.oneof(fc.constant(1), power(12)), 5),
  kind: fc.constantFrom("failed", "failed", "failed", "running", "left", "interval"),
  entry: fc.constantFrom(0, 0, 0.5, 0.999999),
  count: fc.constantFrom(1, 1, 1, 2, 0, 1000),
  x: fc.constantFrom(0, 1, 2.5),
});

function columns(rows, unit, { bounds, entry, count, spoil }) {
  const time = rows.map((each) => each.time * unit);
  const upperOf = ({ kind }, i) => (kind === "running" ? Infinity : time[i] * (kind === "interval" ? 2 : 1));
  const data = bounds
    ? { lower: rows.map(({ kind }, i) => (kind === "left" ? 0 : time[i])), upper: rows.map(upperOf) }
    : { time, status: rows.map(({ kind }) => Number(kind !== "running")) };
  if (entry) data.entry = rows.map((each, i) => each.entry * time[i]);
  if (count) data.count = rows.map((each) => each.count);
  if (spoil) Object.values(data).at(-1)[spoil.at % (rows.length + 1)] = spoil.value;
  const x = rows.map((each) => each.x);
  return { ...data, covariates: { x, twice: x.map((value) => 2 * value), same: x.map(() => 1), group: x.map(String) } };
}

export const oddData = fc
  .tuple(
    fc.array(row, { minLength: 1, maxLength: 12 }),
    often(fc.constant(1), fc.constantFrom(1e-285, 1e285, 1e-9, 1e9), 3),
    fc.record({
      bounds: fc.boolean(),
      entry: often(fc.constant(false), fc.constant(true), 3),
      count: fc.boolean(),
      spoil: often(fc.constant(undefined), fc.record({ at: fc.nat(), value: junk })),
    }),
  )
  .map((parts) => columns(...parts));

function valuesOf({ parameters }, most) {
  const value = ({ range }) =>
    range === "fraction"
      ? power(most).map((odds) => odds / (1 + odds))
      : range === "real"
        ? fc.integer({ min: -30, max: 30 }).map((n) => n / 7)
        : number(most);
  return Object.fromEntries(parameters.map((parameter) => [parameter.name, value(parameter)]));
}

const times = fc.array(often(power(3), fc.constantFrom(0, 1e300, 1e-300), 4), { maxLength: 3 });

export const oddLaw = (models) =>
  fc
    .tuple(fc.constantFrom(...models), fc.constantFrom(1, 1, 3, 300))
    .chain(([law, most]) => fc.record({ model: fc.constant(law.id), parameters: fc.record(valuesOf(law, most)) }));

export const oddDescription = (models) =>
  fc
    .tuple(
      oddLaw(models),
      maybe({ times, probabilities: fc.array(fc.constantFrom(0, 1e-300, 0.5, 1 - 1e-16, 1), { maxLength: 2 }) }),
    )
    .map((parts) => Object.assign({}, ...parts));

export const oddAnalysis = (models) =>
  fc.constantFrom(...models).chain((law) =>
    fc
      .tuple(
        fc.record({
          data: oddData,
          model: fc.constant(law.id),
          fixed: often(fc.constant({}), maybe(valuesOf(law, 1)), 4),
          covariates: often(fc.constant([]), fc.subarray(["x", "twice", "same", "group"], { maxLength: 2 }), 3),
        }),
        maybe({ times, level: often(fc.constantFrom(0.5, 0.999999), junk), seed: often(fc.nat(), junk), colour: junk }),
      )
      .map((parts) => Object.assign({}, ...parts)),
  );

/** An analysis with wrappers, and covariates on anything. */
export const oddWrappedAnalysis = (models) =>
  fc
    .tuple(
      oddAnalysis(models),
      fc.record({
        cure: fc.boolean(),
        threshold: fc.boolean(),
        covariates: fc.constantFrom([], ["x"], ["group"]),
        effect: fc.constantFrom("time", "time", "hazard", "hazard", "shape", "cure", "threshold", "scale^shape"),
        transforms: often(fc.constant({}), fc.constantFrom({ x: "arrhenius" }, { x: "log" }), 6),
      }),
    )
    .map((parts) => Object.assign({}, ...parts));

export const oddInterval = fc.constantFrom(
  {},
  {},
  { interval: "profile" },
  { interval: "jackknife" },
  { interval: "bootstrap", bootstrap: { replicates: 40, resample: "parametric" } },
);

export const oddSampling = fc.record({
  chains: fc.constantFrom(1, 2),
  draws: fc.constantFrom(10, 100),
  warmup: fc.constantFrom(undefined, 50),
  sampler: fc.constantFrom("auto", "auto", "nuts", "gibbs", "metropolis"),
});

export const oddPrediction = maybe({ age: number(2), units: fc.constantFrom(1, 5), horizon: number(2) });

export const oddDecision = fc.oneof(
  fc.record({ bLife: fc.constantFrom(0.1, 1e-12, 2), reliability: number(2) }),
  fc.record({ meanLife: fc.constant(true), usefulLife: fc.record({ withinPercent: number(2) }) }),
  fc.record({ burnIn: fc.record({ mission: number(2) }) }),
  fc.record({ replacement: fc.record({ plannedCost: number(1), failureCost: number(2) }) }),
  fc.record({ warranty: fc.record({ period: number(2), remedy: fc.constantFrom("refund", "repair", "replace") }) }),
);
