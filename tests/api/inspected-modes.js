// Failure modes found at inspections: simulated data, and its exact likelihood by a route that shares nothing with the core.
import { uniforms } from "./random.js";

/** One inspection of each unit, at an age between 10 and 200. */
export function once(life, next) {
  const age = 10 + 190 * next();
  return life < age ? [0, age] : [age, Infinity];
}

/** Inspections every `gap`, up to `end`. */
export const every = (gap, end) => (life) =>
  life < end ? [gap * Math.floor(life / gap), gap * Math.floor(life / gap + 1)] : [end, Infinity];

/** Independent Weibull causes, each given as [shape, scale]. A covariate `x` stretches every life by exp(x / 2). */
export function inspected(seed, size, causes, watch, covariate = () => 0) {
  const next = uniforms(seed);
  const data = { lower: [], upper: [], mode: [], covariates: { x: [] } };
  for (let unit = 0; unit < size; unit++) {
    const x = covariate(next);
    const lives = Object.entries(causes).map(([name, [shape, scale]]) => [
      name,
      scale * Math.exp(x / 2) * (-Math.log(next())) ** (1 / shape),
    ]);
    const [mode, life] = lives.reduce((a, b) => (b[1] < a[1] ? b : a));
    const [lower, upper] = watch(life, next);
    data.lower.push(lower);
    data.upper.push(upper);
    data.mode.push(upper < Infinity ? mode : "");
    data.covariates.x.push(x);
  }
  return data;
}

/** The tanh-sinh rule on (0, 1), which is not troubled by an infinite hazard at 0. */
const tanhSinh = (perUnit) =>
  Array.from({ length: 8 * perUnit + 1 }, (_, i) => {
    const t = i / perUnit - 4;
    const s = (Math.PI / 2) * Math.sinh(t);
    return [1 / (1 + Math.exp(-2 * s)), ((Math.PI / 4 / perUnit) * Math.cosh(t)) / Math.cosh(s) ** 2];
  });

/** `causes` has [shape, scale, coefficient of x] for each mode. */
export function exactLoglik({ lower, upper, mode, entry, covariates }, causes) {
  const laws = Object.values(causes);
  const rule = tanhSinh(laws.some(([shape]) => shape > 6) ? 50 : 6);
  return lower.reduce((sum, from, row) => {
    const cumulative = ([shape, scale, b = 0], age) => (age / scale / Math.exp(b * covariates.x[row])) ** shape;
    const total = (age) => laws.reduce((all, law) => all + cumulative(law, age), 0);
    const own = causes[mode[row]];
    const density = (age) => ((own[0] * cumulative(own, age)) / age) * Math.exp(-total(age));
    const width = upper[row] - from;
    const integral = () => width * rule.reduce((all, [at, weight]) => all + weight * density(from + at * width), 0);
    const term = !own ? -total(from) : Math.log(width === 0 ? density(from) : integral());
    return sum + term + total(entry?.[row] ?? 0);
  }, 0);
}
