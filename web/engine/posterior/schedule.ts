import type * as Core from "#operations";
import { grouped } from "../grouped";
import { InputError } from "../input-error";
import type { Sampler, Sampling } from "../types";

export const DEFAULT_CHAINS = 4;
export const MOST_ATTEMPTS = 4;

const MANY_ROWS = 4000;
const MOST_VALUES = 40_000_000;
const MOST_ITERATIONS = 200_000_000;
/** Terms of the likelihood, beyond which a run is not repeated at greater length. */
const EXTENSION_BUDGET = 1e9;

/** Iterations a chain, and roughly how many evaluations of the likelihood each takes. */
const DEFAULTS: Record<Core.Schedule["method"], { warmup: number; draws: number; cost: number }> = {
  independence: { warmup: 50, draws: 1000, cost: 0 },
  nuts: { warmup: 500, draws: 1000, cost: 40 },
  gibbs: { warmup: 200, draws: 2000, cost: 25 },
  metropolis: { warmup: 1000, draws: 5000, cost: 4 },
};

const methodOf = (sampler: Sampler | undefined, auto: Core.Schedule["method"]) =>
  sampler === undefined || sampler === "auto" ? auto : sampler;

/** `columns` is how many numbers are kept for each draw. */
export function requireWithinLimits(sampling: Sampling, columns: number): void {
  const usual = DEFAULTS[methodOf(sampling.sampler, "independence")];
  const { chains = DEFAULT_CHAINS, draws = usual.draws, warmup = usual.warmup, thin = 1 } = sampling;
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

/** What the user left open grows with each attempt. */
export function scheduleOf(sampling: Sampling, { advice, rows }: Core.Plan, attempt: number): Core.Schedule {
  const method = methodOf(sampling.sampler, advice.method);
  const usual = DEFAULTS[method];
  const isAuto = (sampling.sampler ?? "auto") === "auto";
  // Large data makes each draw dear and the posterior simple, so half the draws are tried first.
  const doublings = isAuto ? (attempt === 0 && rows > MANY_ROWS ? -1 : Math.max(attempt - 1, 0)) : attempt;
  const fewChains = Math.ceil(DEFAULT_CHAINS / (sampling.chains ?? DEFAULT_CHAINS));
  return {
    method,
    warmup: sampling.warmup ?? usual.warmup,
    draws: sampling.draws ?? usual.draws * fewChains * 2 ** doublings,
    thin: sampling.thin ?? 1,
    independenceSteps: isAuto ? advice.independenceSteps : 0,
    randomWalkRatio: isAuto ? advice.randomWalkRatio : 0,
  };
}

/** Whether another attempt could help, and would not take too long. */
export function mayExtend(sampling: Sampling, plan: Core.Plan, last: Core.Schedule, rowsUsed: number): boolean {
  const { chains = DEFAULT_CHAINS, sampler = "auto", draws } = sampling;
  if (plan.runaways.improper.length > 0) return false;
  if (draws !== undefined && (sampler !== "auto" || chains * draws < 2000)) return false;
  const cost = last.independenceSteps * (1 + last.randomWalkRatio) + DEFAULTS[last.method].cost;
  // The next attempt may go further into the tails, where the same stand-in will not serve.
  const rows = Math.max(rowsUsed, plan.rows / 10, 50);
  const work = chains * (last.warmup + last.draws * last.thin) * cost * rows;
  return 4 * work <= EXTENSION_BUDGET;
}
