import { expect, test } from "vitest";
import { engineForTests, expectClose } from "./fixtures.js";
import { lifetimes } from "./random.js";

const engine = await engineForTests();
const data = lifetimes(11, 50_000, { shape: 1.7, scale: 30 }, 80);
const model = "weibull";

/** The Weibull log-likelihood of every row, with its gradient and information by shape and log scale. */
function exactly(shape, scale) {
  const sums = { loglik: 0, byShape: 0, byScale: 0, shapeShape: 0, shapeScale: 0, scaleScale: 0 };
  data.time.forEach((time, row) => {
    const [failed, x] = [data.status[row], Math.log(time / scale)];
    const z = Math.exp(shape * x);
    sums.loglik += failed * Math.log((shape * z) / time) - z;
    sums.byShape += failed * (1 / shape + x) - z * x;
    sums.byScale += shape * (z - failed);
    sums.shapeShape += failed / shape ** 2 + z * x * x;
    sums.shapeScale += failed - z - shape * z * x;
    sums.scaleScale += shape * shape * z;
  });
  return sums;
}

test("a fit that was searched on a condensed sample is the maximum of all the rows, with their standard errors", async () => {
  const { loglik, parameters } = await engine.fit({ data, model });
  const { shape, scale } = parameters;
  const exact = exactly(shape.estimate, scale.estimate);
  const determinant = exact.shapeShape * exact.scaleScale - exact.shapeScale ** 2;
  expectClose(loglik, exact.loglik, 1e-12);
  expect(Math.abs(exact.byShape) / Math.sqrt(exact.shapeShape)).toBeLessThan(1e-6);
  expect(Math.abs(exact.byScale) / Math.sqrt(exact.scaleScale)).toBeLessThan(1e-6);
  expectClose(shape.se, Math.sqrt(exact.scaleScale / determinant), 1e-5);
  expectClose(scale.se / scale.estimate, Math.sqrt(exact.shapeShape / determinant), 1e-5);
});

test("draws made on a stand-in have the log-likelihood of all the rows", async () => {
  const { draws, derivedDraws } = await engine.sample({ data, model, times: [] });
  for (let draw = 0; draw < draws.shape.length; draw += 97) {
    const { loglik } = exactly(draws.shape[draw], draws.scale[draw]);
    expect(Math.abs(derivedDraws.logLikelihood[draw] - loglik)).toBeLessThan(1e-4);
  }
});

/** The quantiles of a Weibull law at evenly spaced probabilities. */
const evenly = (size, shape, scale) =>
  Array.from({ length: size }, (_, i) => scale * (-Math.log1p(-(i + 0.5) / size)) ** (1 / shape));

test("a mixture finds a narrow cluster of failures that holds its posterior mass", async () => {
  const data = { time: [...evenly(4940, 1.5, 1.3), ...evenly(60, 500, 1)] };
  const { models, average } = await engine.compare({ data, method: "bayes", models: ["weibull-mixture"], times: [] });
  // By importance sampling about the cluster, in SciPy, with a standard error of 0.03.
  expect(Math.abs(models[0].logEvidence + 5220.11)).toBeLessThan(0.15);
  expectClose(average.turningPoints.maximum.median, 1, 1e-3);
});
