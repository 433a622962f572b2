/** The request and result of `groups`. */

import type { ModelRequest, Notice, TurnKind } from "./common";
import type { Answer, AnswerCurve, PossibleAnswer } from "./decision";
import type { Empirical } from "./empirical";
import type { Fit, FitRequest } from "./fit";
import type { Posterior, Sampling } from "./posterior";

export type GroupsRequest = ModelRequest &
  Sampling &
  Pick<FitRequest, "interval" | "bootstrap"> & {
    /** A covariate of numbers or text, with 2 to 20 values. */
    by: string;
    /** "flexible" and "piecewise" need "bayes". */
    method: "likelihood" | "bayes";
    /** Of the restricted means; default: the last age watched in every group, rounded down to two figures. */
    horizon?: number;
    /** As for `empirical`. */
    maxSteps?: number;
  };

/** Against a chi-squared law with `df` degrees of freedom. */
export type Test = { statistic: number; df: number; p: number };

/** From a group's model. `null`: it has no model, the figure is infinite, or it needs ages that a law-free one never saw. */
export type GroupFigures = Record<"median" | "b10" | "restrictedMean", Answer | null>;

export type GroupSummary = GroupFigures & { name: string; units: number; failures: number; empirical: Empirical };

/**
 * Ages at which `group` has the higher fitted survival, by at most `gap`. `clear`: somewhere among them, by more than
 * chance explains.
 */
export type Lead = { group: string; from: number; to: number; clear: boolean; gap: number };

/** The ratio's geometric mean over the failures between two ages. */
export type SpanRatio = Answer & { from: number; to: number };

/** The second group's hazard over the first's. It assumes no law, and allows for the request's covariates. */
export type HazardRatio = {
  /** Cox's. Where the ratio changes, it is only an average. */
  overall: Answer;
  /** At the request's `times`. Outside the ages at which both groups were at risk, the band is from 0 to Infinity. */
  curve: AnswerCurve;
  /** Of the ratio's curve; "constant" is proportional hazards. */
  shapeProbabilities: Record<string, number>;
  /** Over the first and the last third of the failures. */
  early: SpanRatio;
  late: SpanRatio;
  /** The age at which the ratio passes 1, with at least 5% of the failures, and a mean ratio 10% from 1, on each side. */
  reversal: PossibleAnswer | null;
};

/** Each figure is the second group's less the first's. */
export type GroupDifference = GroupFigures & {
  first: string;
  second: string;
  /** Of the Kaplan-Meier curves, so it assumes no model. */
  empiricalRestrictedMean: Answer | null;
  /** Where both have a turn of that kind. */
  turningPoints: Partial<Record<TurnKind, PossibleAnswer>>;
  /** In order, from the first failure to the last age watched in both. */
  leads: Lead[];
  /** The ages at which the fitted survival curves cross: where two leads meet. */
  crossings: number[];
  /** `null` where the data gives none, and a warning then says why. */
  hazardRatio: HazardRatio | null;
};

export type Groups<Result extends Fit | Posterior = Fit | Posterior> = {
  kind: "groups";
  by: string;
  model: string;
  method: "likelihood" | "bayes";
  level: number;
  horizon: number;
  /** Each is what `fit` or `sample` gives for that group's rows alone. */
  groups: Record<string, Result>;
  /** Groups that could not be fitted, and why. */
  failures: (Notice & { group: string })[];
  /** Every group, fitted or not, in order. */
  summaries: GroupSummary[];
  /** Every pair. */
  differences: GroupDifference[];
  /** The likelihood ratio of the separate fits to one in which `by` is a covariate. */
  sameShape: Test | null;
  /** `observed` and `expected` failures are in the order of `summaries`. */
  logRank: (Test & { observed: number[]; expected: number[] }) | null;
  /** Why a test is `null`. */
  untested: { sameShape?: Notice; logRank?: Notice };
  warnings: Notice[];
};
