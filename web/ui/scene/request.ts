// From the page's state to a request for the engine.

import {
  type Covariate,
  chosenCovariates,
  covariateNames,
  groupingCovariate,
  levelsOf,
  overlayAlong,
} from "../../analysis/covariates";
import { isLawFree } from "../../engine/law-free/models";
import { modelAsAsked, withImpliedOptions } from "../../engine/request/layout";
import type { CovariateValues, Data, ModelInfo, ModelOptions, SampleRequest } from "../../types";
import { entryOf, type State } from "../state/state";

/** The values that the answer is for. Groups have no average, so where none of them is named it is for the first. */
function valuesOf(chosen: Covariate[], state: State): CovariateValues {
  return Object.fromEntries(
    chosen.flatMap((covariate) => {
      const given = entryOf(state.at, covariate.name);
      const levels = levelsOf(covariate, state);
      // A number may lie between or beyond two values, as a use stress does.
      const isNumber = typeof given === "number" && !("levels" in covariate);
      const value =
        levels && !isNumber ? (levels.find((level) => String(level) === String(given)) ?? levels[0]) : given;
      return value === undefined ? [] : [[covariate.name, value]];
    }),
  );
}

/** Without the entries for these parameters, or for these covariates' coefficients. */
function apartFrom<Value>(names: string[], record: Record<string, Value>): Record<string, Value> {
  const isTheirs = (key: string) => names.some((name) => key === name || key.startsWith(`${name}=`));
  return Object.fromEntries(Object.entries(record).filter(([key]) => !isTheirs(key)));
}

function covariateSettings(state: State, data: Data): Partial<SampleRequest> {
  const along = groupingCovariate(state, data);
  if (!along) return {};
  const chosen = chosenCovariates(state, data);
  const covariates = chosen.map(({ name }) => name);
  const at = valuesOf(chosen, state);
  const transforms = Object.entries(state.transforms).filter(([name]) => covariates.includes(name));
  return {
    covariates,
    at,
    overlay: overlayAlong(along, at, state),
    ...(state.effect !== "time" && { effect: state.effect }),
    ...(transforms.length > 0 && { transforms: Object.fromEntries(transforms) }),
  };
}

/** Whether the state names scale^shape, and so asks for a law in terms of it. */
export function impliedOptions({ cure, threshold, effect, priors, fixed }: State): ModelOptions {
  return withImpliedOptions({ cure, threshold, effect }, Object.keys({ ...priors, ...fixed }));
}

/** A law's parameters with those that the state adds or replaces. */
export function parametersAsAsked(law: ModelInfo, state: State): ModelInfo["parameters"] {
  try {
    return modelAsAsked(law, impliedOptions(state)).parameters;
  } catch {
    // The engine's own fault says that this law has no such form; the controls stay, so that it can be mended.
    return law.parameters;
  }
}

/** What the state asks of the engine for this data. */
export function settingsOf(state: State, data: Data, models: ModelInfo[]): Omit<SampleRequest, "data"> {
  const { model, level, seed, sampler, chains, warmup, draws, thin, cure, threshold } = state;
  if (isLawFree(model)) return { model, level, seed };
  const forCovariates = covariateSettings(state, data);
  // A prior on something that is switched off waits until it is on again.
  const own = models.find(({ id }) => id === model)?.parameters.map(({ name }) => name) ?? [];
  const inUse = [...own, ...(forCovariates.covariates ?? []), cure && "cure", threshold && "threshold"];
  const switchable = [...covariateNames(data), ...(state.covariates ?? []), "cure", "threshold"];
  const idle = switchable.filter((name) => !inUse.includes(name));
  return {
    model,
    level,
    seed,
    sampler,
    fixed: apartFrom(idle, state.fixed),
    priors: apartFrom(idle, state.priors),
    ...(cure && { cure }),
    ...(threshold && { threshold }),
    ...Object.fromEntries(Object.entries({ chains, warmup, draws, thin }).filter(([, count]) => count !== null)),
    ...forCovariates,
  };
}

/** The part of a request that holds for every law. An effect on one law's own parameter does not. */
export function acrossLaws({ model, fixed, priors, overlay, effect, ...common }: SampleRequest) {
  return { ...common, ...(effect === "hazard" && { effect }), method: "bayes" as const };
}

/** The part of a request that the likelihood depends on, apart from the data. A prior may imply the parameterisation. */
export function likelihoodSettings(request: SampleRequest) {
  const { model, fixed, covariates, cure, threshold, effect, transforms, seed, priors = {} } = request;
  const { parameterisation } = withImpliedOptions(request, Object.keys(priors));
  return { model, fixed, covariates, cure, threshold, effect, transforms, parameterisation, seed };
}
