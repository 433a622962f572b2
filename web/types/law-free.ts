// Results of the models that assume no law.
import type { ModelRequest, Notice } from "./common";
import type { Periods } from "./fleets";
import type { Posterior, Summary } from "./posterior";

export type LawFreeModel = "flexible" | "piecewise";

/** Draws of a hazard that is constant between given ages, one draw after another. */
export type StepHazardDraws = {
  /** For each step: the age after which its rate holds. Every draw's first step starts at `firstAge`. */
  starts: Float64Array;
  rates: Float64Array;
  /** For each draw, the position after its last step. */
  ends: Float64Array;
  /** The edges of the bins, at which alone a draw can step. Results stored by version 0.1 have none. */
  edges?: Float64Array;
  /** The ages watched. Survival is that of units which reach the first. */
  firstAge: number;
  lastAge: number;
  /** With covariates: each coefficient's column's value for which `rates` hold, and one draw's coefficients after another. */
  covariates?: Float64Array;
  coefficients?: Float64Array;
};

/** It has no parameters. "constant" is one of its shapes, and no turn lies outside the data. */
export type LawFreePosterior = Posterior & {
  kind: "law-free";
  hazardDraws: StepHazardDraws;
  /** Units known to have failed. */
  failures: number;
  /**
   * The age by which three failures had been seen, or else the last age watched. Before it the data gives only a bound.
   * Results stored by version 0.1 have none.
   */
  fewFailuresBefore?: number;
  /** The length of the whole periods in which failures were recorded, if they were. */
  period: number | null;
  /** From `clocks`, where it allows for these periods. The hazard is that of the two which are held. */
  periods?: Periods;
  /** From `recurrences`: how many machines it is the mean rate of repairs of. */
  machines?: number;
};

/** Each of `columns` is tried by itself, beside `covariates`. Default: every other column of the data. */
export type InfluenceRequest = Pick<ModelRequest, "data" | "covariates" | "transforms"> & { columns?: string[] };

export type Influence = {
  /**
   * The strongest first, without those that cannot be covariates or that separate the failures. `ratio` is the hazard at
   * the 90th percentile of the column's effect over that at the 10th; `p` is of Wald's test that it has none.
   */
  columns: { name: string; ratio: number; p: number }[];
  warnings: Notice[];
};

export type ChangePoint = Summary & {
  /** The rate after the change over the rate before it. */
  ratio: Summary;
};

export type PiecewisePosterior = LawFreePosterior & {
  /** By the number of changes, from 0 to 6. */
  changeProbabilities: number[];
  /** In order of age, given the likeliest number of changes above 0. */
  changePoints: ChangePoint[];
};
