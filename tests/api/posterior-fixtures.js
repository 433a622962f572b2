import { expect } from "vitest";
import { dataset, reference } from "./fixtures.js";

export const QUANTILES = { q025: 0.025, q50: 0.5, q975: 0.975 };
const VAGUE = "gamma(0.001, 0.001)";
export const VAGUE_PRIORS = { shape: VAGUE, power: VAGUE, scale: VAGUE };

/** One unit that is known only to have outlived an instant, so the posterior is the prior. */
export const NO_INFORMATION = { data: { time: [1e-250], status: [0] }, priorCentre: 1, times: [] };

export const published = (name) => dataset(`published/${name}.csv`);

/** The posteriors found by quadrature, each with the request that it answers. */
export const EXACT = await Promise.all(
  reference("posteriors").map(async (exact) => {
    const { model, priors, fixed } = exact;
    const title = `${exact.data}${priors ? " with gamma priors" : ""}`;
    return { title, exact, request: { data: await dataset(`published/${exact.data}`), model, priors, fixed } };
  }),
);

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export const shareBelow = (draws, limit) => draws.filter((draw) => draw <= limit).length / draws.length;

/** Within four Monte Carlo errors for this effective size, and one draw's worth for a rare event. */
export function expectShare(share, probability, ess, label) {
  const error = Math.sqrt((probability * (1 - probability)) / ess);
  expect(Math.abs(share - probability), `${label}: ${share} against ${probability}`).toBeLessThan(4 * error + 1 / ess);
}
