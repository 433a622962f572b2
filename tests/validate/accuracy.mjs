// Each law's worst error against the high-precision tables: relative, or absolute for a log that is smaller than 1.
import { readFileSync } from "node:fs";
import { createEngine } from "hazardscope";

const rows = JSON.parse(readFileSync(new URL("../reference/distributions.json", import.meta.url)));
const error = (actual, expected, floor = 0) =>
  expected === null ? Number(actual !== Infinity) : Math.abs(actual - expected) / Math.max(floor, Math.abs(expected));

const engine = await createEngine();
console.log(
  "\n| Law | Log density, cdf, survival, hazard | Quantiles | Turning points | Mean, variance |\n|---|---|---|---|---|",
);
for (const { id } of await engine.models()) {
  if (!rows.some(({ model }) => model === id)) continue;
  const errors = [[], [], [], []];
  for (const { model, parameters, points, quantiles, turningPoints, mean, variance } of rows.filter(
    ({ model }) => model === id,
  )) {
    const law = await engine.describe({
      model,
      parameters,
      times: points.map(({ time }) => time),
      probabilities: quantiles.map(({ p }) => p),
    });
    for (const field of ["logPdf", "logCdf", "logSurvival", "logHazard"])
      errors[0].push(...points.map((point, i) => error(law[field][i], point[field], 1)));
    errors[1].push(...quantiles.map(({ time }, i) => error(law.quantiles[i], time)));
    errors[2].push(...turningPoints.map(({ time }, i) => error(law.turningPoints[i].time, time)));
    errors[3].push(error(law.mean, mean), error(law.variance, variance));
  }
  console.log(
    `| \`${id}\` | ${errors.map((found) => (found.length > 0 ? Math.max(...found).toExponential(0) : "–")).join(" | ")} |`,
  );
}
engine.close();
