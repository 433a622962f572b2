// From what the user asked for to the request behind the answer, and to whose answer leads.

import { isLawFree } from "../engine/law-free/models";
import { withImpliedOptions } from "../engine/request/layout";
import type { AnalyseRequest, Empirical, ModelRequest, SampleRequest, ShownUnits } from "../types";
import { isControl } from "../words/basis";
import type { Vocabulary } from "../words/vocabulary";
import { covariatesOf, levelsOf, overlayAlong } from "./covariates";
import { curveTimes } from "./curve-times";

/** The law whose answer stands second where none is chosen. */
export const DEFAULT_LAW = "exp-weibull";
/** The model id that stands for the average over the laws under which all fail in the end. */
export const ALL_MODELS = "all";

/** As many steps of the data's own curve as a chart can show. */
export const CHART_STEPS = 400;

/** All that decides the numbers. A unit does so only where there are dates. */
export type Settings = Omit<AnalyseRequest, "by" | "show"> & {
  /** The covariate whose values get a curve each; default: the first. */
  along?: string;
  /** An age that a law's curves are to reach, as they do the horizon. */
  until?: number;
};

/** What decides only how the numbers are told. `dataName` is that of the file or the example. */
export type Framing = { unit: string; show?: ShownUnits; words: Vocabulary; by?: string; dataName?: string };

/** A law is chosen by its name, or by a prior or a fixed value in it. */
export function leaderOf({ model, priors, fixed }: Pick<Settings, "model" | "priors" | "fixed">): "data" | "model" {
  return (model ? model !== "flexible" : Object.keys({ ...priors, ...fixed }).length > 0) ? "model" : "data";
}

/** A repaired machine has no one lifetime for a law to describe, and its rate has no covariates. */
export function forRepairs({ data, level, seed, draws, about, horizon, phases, model }: Settings): Settings {
  return { data, level, seed, about, horizon, phases, model: "flexible", ...(model === "flexible" && { draws }) };
}

/** Engineers quote the B10 life and others the restricted mean, which an engineer gets by naming its horizon. */
export const quotesMean = ({ about, horizon }: Pick<Settings, "about" | "horizon">) =>
  (about ?? "parts") !== "parts" || horizon !== undefined;

/** Groups have no average, so where none of a covariate's groups is named the answer is for its first. */
export function requestOf(
  { model = DEFAULT_LAW, horizon, about, along, until, phases, held, unit, startUnit, ...given }: Settings,
  range: Empirical["range"],
  reach?: number,
): SampleRequest {
  const request = { ...given, model, times: curveTimes(range, isLawFree(model), reach) };
  const chosen = covariatesOf(given.data, given.covariates);
  const shown = chosen.find(({ name }) => name === along) ?? chosen[0];
  if (!shown || model === "piecewise") return request;
  const firsts = chosen.map((each) => [each.name, levelsOf(each, given.transforms)?.[0]]);
  const at = { ...Object.fromEntries(firsts.filter(([, level]) => level !== undefined)), ...given.at };
  const controls = chosen.flatMap((each) =>
    "levels" in each
      ? each.levels
          .filter(isControl)
          .slice(0, 1)
          .map((level) => [each.name, level])
      : [],
  );
  const references = model === "flexible" && controls.length > 0 && { references: Object.fromEntries(controls) };
  return { ...request, at, ...references, overlay: overlayAlong(shown, { ...given, at }) };
}

/** The part of a request that holds for every law. An effect on one law's own parameter does not. */
export function acrossLaws({ model, fixed, priors, overlay, effect, ...common }: SampleRequest) {
  return { ...common, ...(effect === "hazard" && { effect }), method: "bayes" as const };
}

/** The part of a request that the likelihood depends on. A prior may imply the parameterisation. */
export function likelihoodPart(request: SampleRequest): ModelRequest {
  const { data, model, fixed, covariates, cure, threshold, effect, transforms, seed, priors = {} } = request;
  const { parameterisation } = withImpliedOptions(request, Object.keys(priors));
  return { data, model, fixed, covariates, cure, threshold, effect, transforms, parameterisation, seed };
}
