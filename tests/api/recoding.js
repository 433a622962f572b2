// The property that shifting and rescaling a covariate changes no answer, for tests and for `npm run validate`.
import { uniforms } from "./random.js";

/** Positive both before and after, so that a baseline, which is at the value nearest 0, moves with the column. */
const recode = (x) => 2000 + 5 * x;
const UNIT = 5;
const AT = 2.5;
const TIMES = [4, 9, 15];

export const WRAPPERS = [{}, { cure: true }, { threshold: true }, { cure: true, threshold: true }];

/** Every effect that a law with these wrappers offers. */
export function effectsOf({ parameters }, wrappers) {
  const names = parameters.map(({ name }) => name);
  const hasScalePower = names.includes("shape") && names.includes("scale");
  return ["time", "hazard", ...names, ...Object.keys(wrappers), ...(hasScalePower ? ["scale^shape"] : [])];
}

/** Weibull lives that lengthen with x, with a threshold and a cure fraction where the model has them. */
function dataFor(seed, { cure, threshold }) {
  const next = uniforms(seed);
  const x = Array.from({ length: 60 }, () => 1 + Math.floor(3 * next()));
  const lives = x.map((value) =>
    cure && next() < 0.25 ? Infinity : (threshold ? 2 : 0) + 5 * Math.exp(0.25 * value) * (-Math.log(next())) ** 0.4,
  );
  const time = lives.map((life) => Math.min(life, 12 + 25 * next()));
  return { time, status: time.map((age, i) => Number(age === lives[i])), x };
}

const ENDS = { fit: ["estimate", "lower", "upper"], sample: ["median", "lower", "upper"] };

/** The survival curve with its band, and the effect of one unit of the original covariate with its interval. */
function answerOf(result, method, unit) {
  const bands = TIMES.map((_, i) => ENDS[method].map((end) => result.curves.survival[end][i]));
  return [...bands, ENDS[method].map((end) => unit * result.parameters.x[end])];
}

/**
 * The largest change in an answer when the covariate is recoded, as a share of that answer's interval; and whether the
 * fit's status changed. It is `undefined` where there is no interval, or no convergence, to judge by.
 */
export async function changeUnderRecoding(engine, method, request, seed) {
  const { x, ...data } = dataFor(seed, request);
  const [plain, recoded] = await Promise.all(
    [(value) => value, recode].map((code) =>
      engine[method]({
        ...{ ...request, seed, times: TIMES, covariates: ["x"], at: { x: code(AT) } },
        data: { ...data, covariates: { x: x.map(code) } },
      }),
    ),
  );
  const isRegular = ({ diagnostics, parameters }) =>
    method === "sample" ? diagnostics.converged : typeof parameters.x?.lower === "number";
  if (method === "fit" && isRegular(plain) !== isRegular(recoded)) return Infinity;
  if (!isRegular(plain) || !isRegular(recoded)) return undefined;
  const after = answerOf(recoded, method, UNIT);
  const changes = answerOf(plain, method, 1).flatMap((before, i) =>
    before.map((end, k) => Math.abs(end - after[i][k]) / Math.max(before[2] - before[1], 1e-3)),
  );
  return Math.max(...changes);
}

/** Rounding error for a fit, and Monte Carlo error for a posterior. */
export const MOST_CHANGE = { fit: 1e-3, sample: 0.15 };
