// Simulation-based calibration (Talts and others 2018): draw parameters from the prior and data from them, and the truth
// is then one more draw from the posterior, so its rank among the sampler's draws is uniform.

const UNITS = 20;
const SHARE_FAILED_WHEN_CENSORED = 0.6;
const END_WITH_CURE = [100, 3];
/** First failures closer than this share of their age may lie nearer to the threshold than doubles can tell. */
const LEAST_GAP = 1e-4;
const RUN = { chains: 1, draws: 99, thin: 3 };

/** The limit at which the engine reports a turn that lies further out. */
const FURTHEST_LOG_TURN = 690;
const SHAPE = "shape of the hazard";

function generator(seed) {
  let state = seed;
  const uniform = () => {
    state = (state + 0x9e3779b9) | 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return (((z ^ (z >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

/** The quantity that a scale's prior is stated on, when the scale is 1. */
async function typicalLife(engine, model, quantity, values) {
  const described = (id, parameters) =>
    engine.describe({ model: id, parameters: { ...parameters, scale: 1 }, probabilities: [0.5] });
  if (quantity === "mean") return (await described(model, values)).mean;
  if (quantity === "median") return (await described(model, values)).quantiles[0];
  if (quantity === "approximate mean") {
    const product = values.shape * values.power;
    return (product / (1 + product)) * (1 + values.shape + Math.log((1 + product) / (1 + values.shape)));
  }
  if (quantity !== "approximate median") throw new Error(`no rule for a prior on the ${quantity}`);
  const { growth, ...plain } = values;
  return (await described("exp-weibull", plain)).quantiles[0] * Math.exp(-growth / plain.shape);
}

/** Follows the prior as `models` words it, with c = 0; so this shares no code with the sampler's own prior. */
async function drawFromPrior(engine, { id, parameters }, random) {
  const factors = parameters.map(({ name, defaultPrior }) => {
    const [, quantity, mean, sd] = /^(.*) ~ normal\((.*), (.*)\)$/.exec(defaultPrior.replaceAll("−", "-"));
    return { name, quantity, drawn: Number(mean.replace(/-?\d*c|\s/g, "")) + Number(sd) * random.normal() };
  });
  const values = {};
  for (const { name, quantity, drawn } of factors) {
    const partner = /^log\((\w+) ·/.exec(quantity)?.[1];
    if (quantity === name || quantity === `${name} · exp(c)`) values[name] = drawn;
    else if (quantity === `logit ${name}`) values[name] = 1 / (1 + Math.exp(-drawn));
    else if (partner) values[name] = Math.exp(drawn - factors.find((factor) => factor.name === partner).drawn);
    else values[name] = Math.exp(drawn);
  }
  if (parameters.some(({ name, above }) => above && values[name] < values[above])) return undefined;
  const { cure, threshold, ...own } = values;
  for (const { name, quantity } of factors) {
    const typical = /^log (.*)/.exec(quantity)?.[1];
    if (typical === "mean hazard up to exp(c)") values[name] *= own.growth / Math.expm1(own.growth);
    else if (typical && typical !== name) values[name] /= await typicalLife(engine, id, typical, own);
  }
  return Object.values(values).every(Number.isFinite) && values.scale !== 0 ? values : undefined;
}

/** Each unit is seen once, at an age that is spread about the prior's centre, and has failed by then or not. */
async function inspectedOnce(engine, law, parameters, lives, random) {
  const times = lives.map(() => Math.exp(2.5 * random.normal()));
  const truth = await engine.describe({ model: law.id, parameters, times });
  const hasFailed = (i) => lives[i] <= times[i];
  const data = {
    lower: times.map((age, i) => (hasFailed(i) ? 0 : age)),
    upper: times.map((age, i) => (hasFailed(i) ? age : Infinity)),
  };
  const terms = times.map((_, i) => (hasFailed(i) ? truth.logCdf[i] : truth.logSurvival[i]));
  return { ...truth, parameters, data, logLikelihood: terms.reduce((sum, term) => sum + term) };
}

/** Data that doubles cannot hold is drawn again. A rule that looks only at the data leaves the ranks uniform. */
async function simulate(engine, law, { censored, inspected, units }, random) {
  const most = Math.round(units * (censored ? SHARE_FAILED_WHEN_CENSORED : 1));
  for (;;) {
    const parameters = await drawFromPrior(engine, law, random);
    if (!parameters) continue;
    const probabilities = Array.from({ length: units }, random.uniform).sort((a, b) => a - b);
    const { quantiles } = await engine.describe({ model: law.id, parameters, probabilities });
    if (inspected) return inspectedOnce(engine, law, parameters, quantiles, random);
    // Where some never fail, the test stops at a set age.
    const stopsAtAge = "cure" in parameters || law.defective;
    const end = stopsAtAge ? END_WITH_CURE[Number(censored)] : quantiles[most - 1];
    const time = quantiles.map((t) => Math.min(t, end));
    const failed = stopsAtAge ? quantiles.filter((t) => t <= end).length : most;
    if ("threshold" in parameters && time[1] - time[0] < LEAST_GAP * time[0] && failed > 1) continue;
    if (!time.every((t) => t > 1e-300 && t < 1e300)) continue;
    const truth = await engine.describe({ model: law.id, parameters, times: time });
    const terms = time.map((_, i) => (i < failed ? truth.logPdf[i] : truth.logSurvival[i]));
    const data = { time, status: time.map((_, i) => Number(i < failed)) };
    return { ...truth, parameters, data, logLikelihood: terms.reduce((sum, term) => sum + term) };
  }
}

/** The rank as a number from 0 to 1, with ties and the step between ranks filled in at random. */
function rankOf(truth, draws, random) {
  const below = draws.filter((draw) => draw < truth).length;
  const tied = draws.filter((draw) => draw === truth).length;
  return (below + random.uniform() * (tied + 1)) / (draws.length + 1);
}

function ranksOf(truth, { draws, derivedDraws, shapeProbabilities }, random) {
  const ranks = Object.entries(truth.parameters).map(([name, value]) => [name, rankOf(value, draws[name], random)]);
  ranks.push(["log-likelihood", rankOf(truth.logLikelihood, derivedDraws.logLikelihood, random)]);
  for (const [kind, logTurns] of [
    ["minimum", derivedDraws.logMinimum],
    ["maximum", derivedDraws.logMaximum],
  ]) {
    const turn = truth.turningPoints.find((point) => point.kind === kind);
    if (!turn) continue;
    const logTurn = Math.max(Math.min(Math.log(turn.time), FURTHEST_LOG_TURN), -FURTHEST_LOG_TURN);
    ranks.push([kind, rankOf(logTurn, logTurns.filter(Number.isFinite), random)]);
  }
  const shapes = Object.entries(shapeProbabilities).flatMap(([shape, p]) =>
    Array(Math.round(p * RUN.draws)).fill(shape),
  );
  return [...ranks, [SHAPE, rankOf(truth.shape, shapes, random)]];
}

/** The Anderson-Darling test of uniformity, with Marsaglia and Marsaglia's (2004) limiting law. */
export function uniformityP(ranks) {
  const u = [...ranks].sort((a, b) => a - b);
  const n = u.length;
  const z = -n - u.reduce((sum, x, i) => sum + (2 * i + 1) * (Math.log(x) + Math.log1p(-u[n - 1 - i])), 0) / n;
  const polynomial = (coefficients) => coefficients.reduceRight((sum, coefficient) => sum * z + coefficient);
  if (z >= 2) return -Math.expm1(-Math.exp(polynomial([1.0776, -2.30695, 0.43424, -0.082433, 0.008056, -0.0003146])));
  return (
    1 -
    (Math.exp(-1.2337141 / z) / Math.sqrt(z)) *
      polynomial([2.00012, 0.247105, -0.0649821, 0.0347962, -0.011672, 0.00168691])
  );
}

/**
 * Gives a p-value for the ranks of each quantity, and each shape's stated probability beside whether it was the true one.
 * `priors` are given to the sampler alone, to plant a fault.
 */
export async function calibrate(engine, law, { replicates, seed, priors, ...design }) {
  const random = generator(seed);
  const ranks = new Map();
  const forecasts = [];
  for (let replicate = 0; replicate < replicates; replicate++) {
    const truth = await simulate(engine, law, { units: UNITS, ...design }, random);
    const posterior = await engine.sample({
      ...RUN,
      data: truth.data,
      model: law.id,
      ...law.options,
      priors,
      priorCentre: 1,
      times: [],
      seed: replicate,
    });
    for (const [name, rank] of ranksOf(truth, posterior, random)) ranks.set(name, [...(ranks.get(name) ?? []), rank]);
    const shapes = Object.entries({ [truth.shape]: 0, ...posterior.shapeProbabilities });
    if (law.shapes.length > 1 && !law.options)
      forecasts.push(...shapes.map(([shape, stated]) => ({ stated, occurred: shape === truth.shape })));
  }
  if (law.shapes.length === 1) ranks.delete(SHAPE);
  return { tests: [...ranks].map(([quantity, list]) => ({ quantity, p: uniformityP(list) })), forecasts };
}

/**
 * Sampling in log shape without the Jacobian divides the prior by the shape, which turns its default, lognormal(0, 1),
 * into exactly this.
 */
export const DROPPED_JACOBIAN = { shape: "lognormal(-1, 1)" };

const WRAPPER_PRIORS = { threshold: "log threshold ~ normal(c − 2, 2)", cure: "logit cure ~ normal(0, 2)" };

/** A law with a cure fraction or a threshold, under the priors that docs/models.md states. */
export function wrapped(law, wrapper) {
  const parameters = [...law.parameters, { name: wrapper, defaultPrior: WRAPPER_PRIORS[wrapper] }];
  return { ...law, parameters, options: { [wrapper]: true } };
}

/** The same for a covariate of 0 or 1 on the hazard of a Weibull law, or on its shape, simulated by hand. */
export async function calibrateEffect(engine, effect, { replicates, seed }) {
  const random = generator(seed);
  const x = Array.from({ length: UNITS }, (_, i) => i % 2);
  const ranks = { shape: [], scale: [], x: [] };
  for (let replicate = 0; replicate < replicates; replicate++) {
    const [logShape, logMedian, coefficient] = [random.normal(), 2.5 * random.normal(), random.normal()];
    // The prior is stated for a unit at the covariate's mean.
    const shapeAt = (value) => Math.exp(logShape + (effect === "shape" ? coefficient * (value - 0.5) : 0));
    const ratioAt = (value) => (effect === "hazard" ? Math.exp(coefficient * value) : 1);
    const scale = Math.exp(logMedian) * (ratioAt(0.5) / Math.LN2) ** (1 / shapeAt(0.5));
    const time = x.map((value) => scale * (-Math.log(random.uniform()) / ratioAt(value)) ** (1 / shapeAt(value)));
    const request = { data: { time, covariates: { x } }, model: "weibull", covariates: ["x"], effect };
    const { draws } = await engine.sample({ ...RUN, ...request, priorCentre: 1, times: [], seed: replicate });
    for (const [name, truth] of Object.entries({ shape: shapeAt(0), scale, x: coefficient }))
      ranks[name].push(rankOf(truth, draws[name], random));
  }
  return {
    tests: Object.entries(ranks).map(([quantity, list]) => ({ quantity, p: uniformityP(list) })),
    forecasts: [],
  };
}
