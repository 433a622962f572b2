/** Refuses, before any work is done, a run that would not fit in memory or would never end. */
import type * as Core from "#operations";
import type { Sampling } from "../../types";
import { grouped } from "../../words/numbers";
import { InputError } from "../input-error";

const MOST_VALUES = 40_000_000;
const MOST_ITERATIONS = 200_000_000;

/** `columns` is how many numbers are kept for each draw. */
export function requireWithinLimits(rules: Core.SamplingRules, sampling: Sampling, columns: number): void {
  const { sampler = "auto" } = sampling;
  const usual = rules[sampler === "auto" ? "independence" : sampler];
  const { chains = rules.chains, draws = usual.draws, warmup = usual.warmup, thin = 1 } = sampling;
  if (chains * draws * columns > MOST_VALUES) {
    const most = grouped(Math.floor(MOST_VALUES / columns));
    const advice = 'Ask for fewer "draws" or "chains", and a larger "thin" if you need a long run.';
    throw new InputError("too-much-work", `This model can keep at most ${most} draws over all chains. ${advice}`);
  }
  if (chains * (warmup + draws * thin) > MOST_ITERATIONS) {
    const advice = 'Ask for fewer "draws" or "chains", or a smaller "thin".';
    throw new InputError("too-much-work", `A run can have at most ${grouped(MOST_ITERATIONS)} iterations. ${advice}`);
  }
}
