// From the page's state to the settings of an analysis.

import { apartFrom, type Covariate, covariateNames, covariatesOf, levelsOf } from "../../analysis/covariates";
import { ALL_MODELS, type Settings } from "../../analysis/settings";
import { isLawFree } from "../../engine/law-free/models";
import { modelAsAsked, withImpliedOptions } from "../../engine/request/layout";
import { findExample } from "../../examples";
import type { CovariateValues, Data, ModelInfo, ModelOptions } from "../../types";
import { entryOf, isLawChosen, type State } from "../state/state";

/** The chosen covariates that this data has. */
export function chosenCovariates(state: State, data: Data) {
  return covariatesOf(data, state.covariates ?? findExample(state.example)?.covariates);
}

/** The covariate along which the page shows groups, if the model has one. */
export function groupingCovariate(state: State, data: Data): Covariate | undefined {
  const chosen = chosenCovariates(state, data);
  return chosen.find(({ name }) => name === state.options.along) ?? chosen[0];
}

/** The values given for these covariates, without a group that this data lacks. */
function valuesOf(chosen: Covariate[], state: State): CovariateValues {
  return Object.fromEntries(
    chosen.flatMap((covariate) => {
      const given = entryOf(state.at, covariate.name);
      const levels = levelsOf(covariate, state.transforms);
      // A number may lie between or beyond two values, as a use stress does.
      const isNumber = typeof given === "number" && !("levels" in covariate);
      const value = levels && !isNumber ? levels.find((level) => String(level) === String(given)) : given;
      return value === undefined ? [] : [[covariate.name, value]];
    }),
  );
}

function covariateSettings(state: State, data: Data): Partial<Settings> {
  const chosen = chosenCovariates(state, data);
  if (chosen.length === 0) return {};
  const covariates = chosen.map(({ name }) => name);
  const transforms = Object.entries(state.transforms).filter(([name]) => covariates.includes(name));
  return {
    covariates,
    at: valuesOf(chosen, state),
    along: state.options.along,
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

/** A value that cannot be is ignored, as any unknown option is. */
const above = (least: number, written?: string) =>
  Number(written) > least && Number(written) < Infinity ? Number(written) : undefined;

function phasesAsked({ options }: State): Settings["phases"] {
  return { factor: above(1, options.factor), rate: above(0, options.rate) };
}

function heldAsked({ options }: State): Settings["held"] {
  const date = (written?: string) => (written && Number.isFinite(Number(written)) ? Number(written) : undefined);
  return { batch: date(options.batch), calendar: date(options.calendar) };
}

/** The settings in force: those whose controls the model hides are left out. */
export function settingsOf(state: State, data: Data, models: ModelInfo[]): Settings {
  const { model, level, seed, sampler, chains, warmup, draws, thin, cure, threshold } = state;
  const [horizon, until] = [state.horizon ?? undefined, above(0, state.options.until)];
  const common = {
    data,
    level,
    seed,
    horizon,
    until,
    phases: phasesAsked(state),
    held: data.start && heldAsked(state),
  };
  if (data.system) return common;
  const forCovariates = covariateSettings(state, data);
  // Only a law has effects and stresses to choose.
  const { effect, transforms, ...adjustment } = forCovariates;
  if (isLawFree(model)) return { ...common, model, ...(model === "flexible" && adjustment) };
  // A prior on something that is switched off waits until it is on again.
  const own = models.find(({ id }) => id === model)?.parameters.map(({ name }) => name) ?? [];
  const inUse = [...own, ...(forCovariates.covariates ?? []), cure && "cure", threshold && "threshold"];
  const switchable = [...covariateNames(data), ...(state.covariates ?? []), "cure", "threshold"];
  const idle = switchable.filter((name) => !inUse.includes(name));
  return {
    ...common,
    model: isLawChosen(state) ? model : undefined,
    sampler,
    ...(model !== ALL_MODELS && { fixed: apartFrom(idle, state.fixed), priors: apartFrom(idle, state.priors) }),
    ...(cure && { cure }),
    ...(threshold && { threshold }),
    ...Object.fromEntries(Object.entries({ chains, warmup, draws, thin }).filter(([, count]) => count !== null)),
    ...forCovariates,
  };
}
