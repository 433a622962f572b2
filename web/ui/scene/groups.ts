// The jobs that fit each group, or each failure mode, by itself.

import { covariatesOf } from "../../analysis/covariates";
import type { Data, Groups, GroupsRequest, Modes, SampleRequest } from "../../types";
import { USUAL_MODE_LAW } from "../../words/groups-modes";
import type { State } from "../state/state";
import type { Job, Jobs } from "./jobs";
import type { Answered } from "./results";

/** "data" assumes no law. The others fit the chosen model by that method. */
export type Basis = "data" | "bayes" | "likelihood";

type Given = { jobs: Jobs; state: State; shown: Answered; stale: boolean; horizon?: number };

const CHART_STEPS = 400;
const BASIS_NAMES: Record<Basis, string> = { data: "without a law", bayes: "by Bayes", likelihood: "by likelihood" };

const modeCounts = new WeakMap<object, number>();

/** A million rows are gone through once. */
export function hasModes({ mode }: Data): boolean {
  if (!mode) return false;
  if (!modeCounts.has(mode)) modeCounts.set(mode, new Set(mode.filter(Boolean)).size);
  return (modeCounts.get(mode) as number) >= 2;
}

export function groupNames(data: Data, by: string): string[] {
  return covariatesOf(data, [by]).flatMap((column) =>
    "levels" in column ? column.levels : (column.values ?? []).map(String),
  );
}

/** The shown analysis without one covariate, whose coefficients may have had priors or fixed values. */
function withoutCovariate(request: SampleRequest, name: string | undefined) {
  const isItsOwn = (key: string) => key === name || key.startsWith(`${name}=`);
  const others = <Value>(record?: Record<string, Value>) =>
    record && Object.fromEntries(Object.entries(record).filter(([key]) => !isItsOwn(key)));
  const { data, times, overlay, covariates = [], at, fixed, priors, transforms, effect, ...rest } = request;
  const kept = covariates.filter((each) => each !== name);
  const own = { ...rest, fixed: others(fixed), priors: others(priors) };
  return kept.length > 0 ? { ...own, covariates: kept, at: others(at), transforms: others(transforms), effect } : own;
}

function settingsFor({ shown, state }: Given, basis: Basis, by?: string) {
  const { request, posterior, piecewise } = shown;
  const { level, seed } = request;
  if (basis === "data" || !posterior) {
    return { model: piecewise && basis !== "data" ? "piecewise" : "flexible", method: "bayes" as const, level, seed };
  }
  if (basis === "bayes") return { ...withoutCovariate(request, by), method: basis };
  // The posterior's request also has the values that were fixed by way of a prior.
  const { priors, sampler, chains, warmup, draws, thin, ...analysis } = withoutCovariate(posterior.request, by);
  // Refits of every group would take minutes.
  return { ...analysis, method: basis, interval: state.interval === "profile" ? state.interval : ("wald" as const) };
}

export function useGroups(given: Given, by: string, basis: Basis): Job<Groups> {
  const { data } = given.shown.request;
  const settings = { ...settingsFor(given, basis, by), by, horizon: given.horizon, maxSteps: CHART_STEPS };
  return given.jobs.use({
    name: `Fitting each ${by} ${BASIS_NAMES[basis]}`,
    inputs: [data, JSON.stringify(settings)],
    wait: given.stale,
    run: (engine, call) => engine.groups({ ...settings, data } as GroupsRequest, call),
  });
}

/** `withLaw`: the user has chosen the law of the shown analysis. */
export function useModes(given: Given, method: "bayes" | "likelihood", withLaw: boolean): Job<Modes> {
  const { data, times, level, seed } = given.shown.request;
  const settings = withLaw ? settingsFor(given, method) : { model: USUAL_MODE_LAW, method, level, seed };
  return given.jobs.use({
    name: `Fitting each failure mode ${BASIS_NAMES[method]}`,
    inputs: [data, JSON.stringify(settings)],
    wait: given.stale,
    run: (engine, call) => engine.modes({ ...settings, data, times }, call),
  });
}
