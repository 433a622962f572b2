// The data's own answer: the flexible model, with whatever the data calls for it to allow for.
import type { CallOptions, Clocks, Empirical, Methods, Notice, Posterior, Recurrences } from "../types";
import { areClaimed } from "../words/clocks";
import { stressColumns } from "./covariates";
import { curveTimes } from "./curve-times";
import { unlessRefused } from "./refusals";
import { CHART_STEPS, requestOf, type Settings } from "./settings";

export type WithoutLaw = {
  /**
   * What the data says with no law: at the same covariates unless they are stresses, or else with the batch and the
   * calendar allowed for where they matter. Data that only a law can take has none.
   */
  flexible?: Posterior;
  /** Where `flexible` has covariates: the same without them. */
  pooled?: Posterior;
  /** Where the data has dates. If `flexible` is its hazard of age, `undated` is the same without them. */
  clocks?: Clocks;
  undated?: Posterior;
  /** Where the rows are repaired machines'. `flexible` is then its rate. */
  recurrences?: Recurrences;
};

/** Where the flexible model was not itself asked for, what it refuses is only noted, and it answers for all the rows. */
export async function withoutLaw(
  engine: Methods,
  settings: Settings,
  range: Empirical["range"],
  refusals: Notice[],
  signal: CallOptions["signal"],
): Promise<WithoutLaw> {
  const {
    data,
    level,
    seed,
    model,
    covariates = [],
    at,
    along,
    held,
    startUnit: unit = settings.unit,
    horizon,
    draws,
  } = settings;
  const plain = { data, level, seed, times: curveTimes(range, true), ...(model === "flexible" && { draws }) };
  if (data.system) {
    const recurrences = await engine.recurrences({ ...plain, horizon, maxSteps: CHART_STEPS }, { signal });
    return { recurrences, flexible: recurrences.rate };
  }
  const sampled = (asked: Settings) => engine.sample(requestOf({ ...asked, model: "flexible" }, range), { signal });
  const offered = (asked: Settings) => sampled(asked).catch(unlessRefused(refusals));
  const isAdjusted = covariates.length > 0 && (model === "flexible" || stressColumns(settings).length === 0);
  const dated = { ...plain, unit, held: { batch: held?.batch ?? "current", calendar: held?.calendar ?? "current" } };
  const [own, pooled, clocks] = await Promise.all([
    model === "flexible"
      ? sampled(settings)
      : offered({ data, level, seed, ...(isAdjusted && { covariates, at, along }) }),
    isAdjusted ? offered({ data, level, seed }) : undefined,
    data.start && engine.clocks(dated, { signal }).catch(unlessRefused(refusals)),
  ]);
  if (isAdjusted) return own ? { flexible: own, pooled, clocks } : { flexible: pooled, clocks };
  return clocks && areClaimed(clocks) ? { flexible: clocks.age, undated: own, clocks } : { flexible: own, clocks };
}
