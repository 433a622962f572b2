// Requests and results of `simulate` and `study`.
import type { Notice, TurnKind } from "./common";
import type { KnownLaw } from "./decision";
import type { IntervalMethod } from "./fit";
import type { LawFreeModel } from "./law-free";
import type { Sampling } from "./posterior";

/** The test stops at a time, or at a number of failures; or this fraction of units, on average, leaves at random. */
export type Censoring = { time: number } | { failures: number } | { fraction: number };

export type SimulateRequest = KnownLaw & {
  /** At most 1,000,000. */
  n: number;
  censoring?: Censoring;
  /** Default 1. */
  seed?: number;
};

export type Simulation = { data: { time: number[]; status: number[] }; warnings: Notice[] };

/**
 * "bayes" has the default prior; an object is Bayes with these priors and settings, reported under `name`.
 * "flexible" and "piecewise" assume no law, so they estimate turning points but no parameters.
 */
export type StudyMethod = IntervalMethod | "bayes" | LawFreeModel | (Sampling & { name?: string });

export type StudyRequest = KnownLaw & {
  /** At most 20 sizes, each at most 100,000. */
  sizes: number[];
  /** At most 10,000. Every method analyses the same samples. */
  replicates: number;
  methods: StudyMethod[];
  censoring?: Censoring;
  /** Parameters that the analyses take as known. */
  fixed?: Record<string, number>;
  /** Refits for each "bootstrap" interval; default 200. */
  bootstrapReplicates?: number;
  level?: number;
  seed?: number;
};

/** A figure and its Monte Carlo standard error, which one replicate cannot give. */
export type Simulated = { estimate: number; mcse: number | null };

/** Over the `replicates` that gave an estimate; `null` if none gave what the figure needs. */
export type Performance = {
  truth: number;
  replicates: number;
  bias: Simulated | null;
  rmse: Simulated | null;
  /** Over the replicates that gave an interval. */
  coverage: Simulated | null;
  /** The mean over the intervals with two finite ends; `open` is the share without. */
  width: Simulated | null;
  open: Simulated | null;
};

export type StudyRow = {
  size: number;
  method: string;
  parameters: Record<string, Performance>;
  /** The kinds of turn that the true hazard has. */
  turningPoints: Partial<Record<TurnKind, Performance>>;
  /** Shares of all replicates. The first three are left out of the figures above. */
  failed: Simulated;
  noMaximum: Simulated;
  /** Analysed, yet without the true kind of turn (for Bayes: it is less likely than not). */
  noTurn: Simulated;
  notConverged: Simulated;
  /** The turn was shown at the level: a closed profile interval, or that posterior probability. Else `null`. */
  turnShown: Simulated | null;
};

export type Study = {
  model: string;
  /** Of the true hazard. */
  shape: string;
  level: number;
  replicates: number;
  /** By size, then by method. */
  rows: StudyRow[];
  /** For each method that can show a turn: the least size that did so four times in five, or `null`. */
  unitsToShowTurn: { method: string; size: number | null }[];
  warnings: Notice[];
};
