// The median, the B10 life and the restricted mean of whichever answer leads.
import type { Engine, Fit } from "../../types";
import { noneFailed } from "../../words/context";
import type { Job, Jobs } from "./jobs";
import { B10, type Lives, lawFreeLives } from "./law-free-lives";
import { type Answered, likelihoodPart } from "./results";

/** Weibayes: with no failure and a fixed shape, the likelihood still bounds life from below. */
async function lowerBounds(engine: Engine, shown: Answered, signal: AbortSignal): Promise<Lives> {
  if (!shown.posterior) return {};
  const { data, at, level } = shown.request;
  const quantities = [B10, 0.5].map((probability) => ({ kind: "quantile" as const, probability }));
  const fit: Fit = await engine.fit({ ...likelihoodPart(shown), data, at, level, quantities, times: [] }, { signal });
  if (!fit.warnings.some(({ code }) => code === "weibayes")) return {};
  const [b10, median] = fit.quantities;
  return { b10, median, isBound: true };
}

async function fromTheData(engine: Engine, shown: Answered, horizon: number | undefined, signal: AbortSignal) {
  const { data, level } = shown.request;
  const empirical =
    horizon === undefined ? shown.empirical : await engine.empirical({ data, level, horizon, maxSteps: 2 }, { signal });
  return lawFreeLives(engine, empirical, shown.flexible ?? shown.source, signal);
}

export function useLives(jobs: Jobs, shown: Answered, stale: boolean, horizon: number | undefined): Job<Lives> {
  return jobs.use<Lives>({
    name: "Finding the key numbers",
    inputs: [shown, horizon],
    wait: stale || shown.partial,
    known: horizon === undefined && !noneFailed(shown) ? shown.lawFreeLives : undefined,
    async run(engine, { signal }) {
      if (noneFailed(shown)) return lowerBounds(engine, shown, signal);
      if (!usesLaw(shown)) return fromTheData(engine, shown, horizon, signal);
      const request = { bLife: [B10, 0.5], restrictedMean: horizon ?? shown.empirical.restrictedMean.horizon };
      const { bLife = [], restrictedMean } = await engine.decide({ from: shown.source, ...request }, { signal });
      return { b10: bLife[0], median: bLife[1], restrictedMean };
    },
  });
}

/** Whether the key numbers are a law's, or an average's. */
export function usesLaw({ leads, flexible, piecewise }: Answered): boolean {
  return !piecewise && (leads === "model" || !flexible);
}
