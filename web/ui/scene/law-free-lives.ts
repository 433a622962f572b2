// The median, the B10 life and the restricted mean with no law assumed.
import type { Answer, BayesComparison, Empirical, Engine, Posterior } from "../../types";

/** `null` where the data ends before it, so that only a law could give it. */
export type Life = { estimate: number | null; lower: number | null; upper: number | null };
export type Lives = { median?: Life; b10?: Life; restrictedMean?: Answer & { horizon: number }; isBound?: boolean };

export const B10 = 0.1;

/** Kaplan-Meier's or Turnbull's figures, which are the ones that a paper reports; B10 is that of the curve `from`. */
export async function lawFreeLives(
  engine: Engine,
  { median, restrictedMean, range: [, last] }: Empirical,
  from: Posterior | BayesComparison,
  signal: AbortSignal,
): Promise<Lives> {
  const { bLife: [b10] = [] } = await engine.decide({ from, bLife: B10 }, { signal });
  // Past the last observation the law-free curve only carries its last rate on.
  const seen = (age: number | null) => (age !== null && age > last ? null : age);
  const lower = b10?.lower ? Math.min(b10.lower, last) : null;
  return {
    median,
    restrictedMean,
    b10: b10 && { estimate: seen(b10.estimate), lower, upper: seen(b10.upper) ?? Infinity },
  };
}
