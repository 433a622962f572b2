// The median, the B10 life and the restricted mean of whichever answer leads.
import type { Answer, Engine, Fit } from "../../engine/types";
import { noneFailed } from "../../words/context";
import type { Job, Jobs } from "./jobs";
import { type Answered, likelihoodPart } from "./results";

/** `null` where the data ends before it, so that only a law could give it. */
export type Life = { estimate: number | null; lower: number | null; upper: number | null };
export type Lives = { median?: Life; b10?: Life; restrictedMean?: Answer & { horizon: number }; isBound?: boolean };

const B10 = 0.1;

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

/** Kaplan-Meier's or Turnbull's figures, which are the ones that a paper reports; B10 is the law-free curve's. */
async function fromTheData(engine: Engine, shown: Answered, horizon: number | undefined, signal: AbortSignal) {
  const { data, level } = shown.request;
  const { median, restrictedMean } =
    horizon === undefined ? shown.empirical : await engine.empirical({ data, level, horizon, maxSteps: 2 }, { signal });
  const { bLife: [b10] = [] } = await engine.decide({ from: shown.flexible ?? shown.source, bLife: B10 }, { signal });
  // Past the last observation the law-free curve only carries its last rate on.
  const [, last] = shown.empirical.range;
  const seen = (age: number | null) => (age !== null && age > last ? null : age);
  const lower = b10?.lower ? Math.min(b10.lower, last) : null;
  return {
    median,
    restrictedMean,
    b10: b10 && { estimate: seen(b10.estimate), lower, upper: seen(b10.upper) ?? Infinity },
  };
}

export function useLives(jobs: Jobs, shown: Answered, stale: boolean, horizon: number | undefined): Job<Lives> {
  return jobs.use<Lives>({
    name: "Finding the key numbers",
    inputs: [shown, horizon],
    wait: stale || shown.partial,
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
