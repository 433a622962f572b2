import type { CovariateValues, IntervalMethod, Sampler } from "../../engine/types";
import type { DataSource } from "../data/source";

/** The model id that stands for the average over every law. */
export const ALL_MODELS = "all";

/** All that decides what an element shows. Plain data, replaced and never mutated; `null` means "the default". */
export type State = {
  /** At most one of `example` and `source` is set. */
  example: string | null;
  source: DataSource | null;
  unit: string | null;
  model: string;
  fixed: Record<string, number>;
  priors: Record<string, string>;
  covariates: string[] | null;
  at: CovariateValues;
  sampler: Sampler;
  chains: number | null;
  warmup: number | null;
  draws: number | null;
  thin: number | null;
  level: number;
  seed: number;
  interval: IntervalMethod;
  /** The panels and tabs to show; empty for all. */
  panels: string[];
  /** The controls that the visitor cannot change: "data", "model", "priors", "sampler" or "all". */
  lock: string[];
  view: string;
  /** The open tab; `null` while all are folded. */
  tab: string | null;
  /** Choices that belong to one panel, such as `axis: "log"`. */
  options: Record<string, string>;
  theme: "auto" | "light" | "dark";
};

export const DEFAULT_STATE: State = {
  example: "appliances",
  source: null,
  unit: null,
  model: "exp-weibull",
  fixed: {},
  priors: {},
  covariates: null,
  at: {},
  sampler: "auto",
  chains: null,
  warmup: null,
  draws: null,
  thin: null,
  level: 0.95,
  seed: 1,
  interval: "profile",
  panels: [],
  lock: [],
  view: "analyse",
  tab: null,
  options: {},
  theme: "auto",
};

/** A change of state. Naming an example drops the user's source, and the other way round. */
export function patched(state: State, patch: Partial<State>): State {
  const displaced = patch.source ? { example: null } : patch.example ? { source: null } : {};
  return { ...state, ...patch, ...displaced };
}

/** The change that loads an example, without the settings that were made for other data. */
export function exampleLoaded(example: string): Partial<State> {
  return { example, unit: null, covariates: null, at: {}, fixed: {}, priors: {} };
}

/** The change that selects a law, without the priors that were set for another. */
export function modelChosen(model: string): Partial<State> {
  return { model, fixed: {}, priors: {} };
}

export function isLocked(state: State, control: string): boolean {
  return state.lock.includes(control) || state.lock.includes("all");
}

export function shows(state: State, panel: string): boolean {
  return state.panels.length === 0 || state.panels.includes(panel);
}

/** Keys are the user's column names, so inherited ones such as "constructor" must not count. */
export function entryOf<Value>(record: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A copy with one entry set, or with `null` removed. */
export function withEntry<Value>(
  record: Record<string, Value>,
  key: string,
  value: Value | null,
): Record<string, Value> {
  const others = Object.entries(record).filter(([name]) => name !== key);
  return Object.fromEntries(value === null ? others : [...others, [key, value]]);
}
