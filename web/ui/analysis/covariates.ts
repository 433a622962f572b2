import type { CovariateValues, Data, Numbers } from "../../engine/types";
import { findExample } from "../../examples";
import type { State } from "../state/state";

export type Covariate = { name: string } & ({ levels: string[] } | { least: number; most: number });

/** As many curves as one chart can tell apart. */
export const MOST_GROUPS = 6;
/** As many groups as a menu can hold: a column may have a label for each row. */
export const MOST_LEVELS = 100;
const STEPS = 9;
const described = new WeakMap<object, Covariate>();

/** The columns of the data that can serve as covariates. */
export function covariateNames(data: Data): string[] {
  return Object.keys(data.covariates ?? {});
}

function describe(name: string, column: Numbers | string[]): Covariate {
  if (typeof column[0] === "string") return { name, levels: [...new Set(column as string[])].sort() };
  const values = Array.from(column as Numbers);
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  return { name, least, most: values.reduce((a, b) => Math.max(a, b), least) };
}

/** Those of the named columns that the data has. Each is gone through once, as it may have a million rows. */
export function covariatesOf(data: Data, names: string[] = []): Covariate[] {
  return Object.entries(data.covariates ?? {})
    .filter(([name]) => names.includes(name))
    .map(([name, column]) => {
      const known = described.get(column);
      const covariate = known?.name === name ? known : describe(name, column);
      described.set(column, covariate);
      return covariate;
    });
}

/** The chosen covariates that this data has. */
export function chosenCovariates(state: State, data: Data) {
  return covariatesOf(data, state.covariates ?? findExample(state.example)?.covariates);
}

/** The covariate along which the page shows groups, if the model has one. */
export function groupingCovariate(state: State, data: Data): Covariate | undefined {
  const chosen = chosenCovariates(state, data);
  return chosen.find(({ name }) => name === state.options.along) ?? chosen[0];
}

/** Each group of a category, or even steps over a number's range, with the other covariates held at `at`. */
export function overlayAlong(covariate: Covariate, at: CovariateValues): CovariateValues[] {
  const values =
    "levels" in covariate
      ? covariate.levels.slice(0, MOST_GROUPS)
      : Array.from(
          { length: STEPS },
          (_, k) => covariate.least + ((covariate.most - covariate.least) * k) / (STEPS - 1),
        );
  return values.map((value) => ({ ...at, [covariate.name]: value }));
}

/** The rows of one group, without covariates. */
export function groupRows(data: Data, name: string, level: string): Data {
  const { covariates, ...columns } = data;
  const group = covariates?.[name] ?? [];
  const entries = Object.entries(columns).filter(([, column]) => column !== undefined);
  return Object.fromEntries(
    entries.map(([key, column]) => [key, Array.from(column).filter((_, row) => group[row] === level)]),
  ) as unknown as Data;
}
