import type { CovariateValues, Data, ModelInfo, SampleRequest } from "../../engine/types";
import { entryOf, type State } from "../state/state";
import { type Covariate, chosenCovariates, covariateNames, groupingCovariate, overlayAlong } from "./covariates";

/** The values that the answer is for. A group that an edit has removed gives way to the average, as the answer says. */
function valuesOf(chosen: Covariate[], at: CovariateValues): CovariateValues {
  return Object.fromEntries(
    chosen.flatMap((covariate) => {
      const value = entryOf(at, covariate.name);
      if (value === undefined) return [];
      if (!("levels" in covariate)) return [[covariate.name, value]];
      return covariate.levels.includes(String(value)) ? [[covariate.name, String(value)]] : [];
    }),
  );
}

/** Without the entries for these covariates' coefficients. */
function apartFrom<Value>(covariates: string[], record: Record<string, Value>): Record<string, Value> {
  const isTheirs = (key: string) => covariates.some((name) => key === name || key.startsWith(`${name}=`));
  return Object.fromEntries(Object.entries(record).filter(([key]) => !isTheirs(key)));
}

/** What the state asks of the engine for this data. */
export function settingsOf(state: State, data: Data, models: ModelInfo[]): Omit<SampleRequest, "data"> {
  const { model, level, seed, sampler, chains, warmup, draws, thin } = state;
  const chosen = chosenCovariates(state, data);
  const covariates = chosen.map(({ name }) => name);
  const at = valuesOf(chosen, state.at);
  const along = groupingCovariate(state, data);
  // A prior on the coefficient of a covariate that is switched off waits until it is on again.
  const own = models.find(({ id }) => id === model)?.parameters.map(({ name }) => name) ?? [];
  const idle = [...covariateNames(data), ...(state.covariates ?? [])].filter(
    (name) => !covariates.includes(name) && !own.includes(name),
  );
  return {
    model,
    level,
    seed,
    sampler,
    fixed: apartFrom(idle, state.fixed),
    priors: apartFrom(idle, state.priors),
    ...Object.fromEntries(Object.entries({ chains, warmup, draws, thin }).filter(([, count]) => count !== null)),
    ...(along && { covariates, at, overlay: overlayAlong(along, at) }),
  };
}

/** The part of a request that holds for every law. */
export function acrossLaws({ model, fixed, priors, overlay, ...common }: SampleRequest) {
  return { ...common, method: "bayes" as const };
}
