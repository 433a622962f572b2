// The requests and results of `predict`, `decide`, `ageing` and `orders`.

import type { CovariateValues, Notice, Numbers, TurnKind } from "./common";
import type { Fit } from "./fit";
import type { AgeingClass } from "./laws";
import type { Modes } from "./modes";
import type { BayesComparison, Density, Posterior, Summary } from "./posterior";

/** A law whose parameters are taken as known. */
export type KnownLaw = { model: string; parameters: Record<string, number> };
export type Source = Fit | Posterior | BayesComparison | Modes | KnownLaw;

export type Question = {
  from: Source;
  /** The covariates of the units in question; default: those that `from` was taken at. */
  at?: CovariateValues;
  /** Default: that of `from`. */
  level?: number;
};

/**
 * From a Posterior, the median (for a cost or gain, the mean) and equal tails. From a Fit, the value at the maximum and
 * the Fit's kind of interval. The ends are `null` where there is no interval to trust.
 */
export type Answer = { estimate: number; lower: number | null; upper: number | null };
/** Each end of `oneSided` holds by itself at the level. */
export type BoundedAnswer = Answer & { oneSided: { lower: number | null; upper: number | null } };
/** For what need not exist: over the draws in which it does. `probability` is their share, or 1 for a single law. */
export type PossibleAnswer = Answer & { probability: number };
/** `lower` and `upper` are empty where there is no interval to trust. */
export type AnswerCurve = { time: number[]; estimate: number[]; lower: number[]; upper: number[] };

type Answered = { basis: "posterior" | "fit" | "known"; level: number; warnings: Notice[] };

export type PredictRequest = Question & {
  /** The age that the units have reached. Times in the request and the result then count from that age. */
  age?: number;
  /** How many units; at most 1,000,000. */
  units?: number;
  /** Which failures of `units` to predict, 1 being the first; at most 100. Default: all, or eleven spread over them. */
  ranks?: Numbers;
  /** Count the failures within this time from now. */
  horizon?: number;
  /** Whose failures to count: `units` new ones (the default), or the data's running units, each from its own age. */
  among?: "new" | "running";
  /** One time for each of several units: how likely is it that every one outlives its own? */
  jointTimes?: Numbers;
  /** Grid for curves; default: chosen from the prediction; []: no curves. */
  times?: Numbers;
};

export type Prediction = Answered & {
  /** A moment that is infinite is `Infinity`; a ratio of two infinite ones is `null`. */
  lifetime: Summary & {
    /** The shortest interval. */
    hpd: [number, number];
    rawMoments: number[];
    centralMoments: (number | null)[];
    skewness: number | null;
    kurtosis: number | null;
    /** The chance that the unit never fails, as under a cure fraction. */
    neverFails: number;
  };
  /** `allSurvive`: the chance that none of `units` has failed. */
  curves: { time: number[]; density: number[]; survival: number[]; allSurvive: number[] };
  /** Empty without `units`. */
  orderStatistics: (Summary & { rank: number })[];
  /** `probabilities[i]` is the chance of exactly `fewest + i` failures; counts outside that are negligible. */
  failures?: Summary & { units: number; fewest: number; probabilities: number[] };
  /** The units share their unknown parameters, so `probability` is not the product `ifIndependent`. */
  jointSurvival?: { probability: number; ifIndependent: number };
};

export type BurnInGoal = "reliability" | "residual-life" | "cost";

export type BurnInRequest = {
  /** Default: "cost" if a cost is given, otherwise "reliability" if `mission` is, otherwise "residual-life". */
  goal?: BurnInGoal;
  /** How long a delivered unit must work. */
  mission?: number;
  /** Of one failure during the mission. */
  failureCost?: number;
  /** Of burning in one unit for one unit of time; default 0. */
  costPerTime?: number;
  /** Of one unit lost in burn-in; default 0. */
  scrapCost?: number;
  /** The longest burn-in to consider; default: the age by which nine units in ten fail. */
  maxTime?: number;
};

export type PhasesRequest = {
  /** How far above the base rate, or below the peak, a period reaches. Greater than 1; default 2. */
  factor?: number;
  /** A hazard, in failures for each unit of time, whose crossings are wanted. */
  rate?: number;
  /** Default: the ages that the data watched. A known law needs them. */
  ages?: [first: number, last: number];
  /** Gives each end of a period its `density`, over the draws in which it lies within the ages. */
  densities?: boolean;
};

/** An age at which the rate crosses a level. `probability` is that it does so strictly within the ages. */
export type End = Answer & {
  probability: number;
  density?: Density;
  /** Set where the data gives only `upper`, and the estimate is the prior's. */
  isBound?: true;
};

/** A period's ends are over all draws: one that is no event counts as the first or the last age. */
export type Phases = {
  firstAge: number;
  lastAge: number;
  factor: number;
  /** The lowest mean rate over any fifth of the ages. */
  baseRate: Answer;
  /** The highest rate. `Infinity` under a law whose hazard is infinite at the first age, which has no high period. */
  peakRate: Answer;
  /** The unbroken span, about the lowest rate in that fifth, in which the rate is at most `factor` × `baseRate`. */
  low: { start: End; end: End };
  /** The unbroken span about the peak in which the rate is at least `peakRate` ÷ `factor`. */
  high: { start: End; end: End };
  /**
   * With `rate`: where a hazard that starts above it first comes down to it, and where the hazard first climbs through it.
   * Each is over the draws that have one. If none has, the estimate is `lastAge`.
   */
  passes?: { rate: number; falls: End; rises: End };
};

export type DecideRequest = Question & {
  /** Fractions failed: 0.1 asks for the B10 life. */
  bLife?: number | Numbers;
  /** Ages at which the fraction surviving is wanted. */
  reliability?: number | Numbers;
  /** A horizon: the mean of the lesser of the lifetime and this. */
  restrictedMean?: number;
  /** Mean life, and mean residual life at `age` (default 0), against age, and where it turns. */
  meanLife?: boolean | { age?: number };
  /** The span in which the hazard stays within this percentage of its minimum. */
  usefulLife?: { withinPercent: number };
  /** The period of low rate and the period of high risk. */
  phases?: boolean | PhasesRequest;
  burnIn?: BurnInRequest;
  /** The whole cost of one planned replacement, and of one after a failure. */
  replacement?: { plannedCost: number; failureCost: number };
  warranty?: {
    period: number;
    /** Default 1. */
    units?: number;
    /** Default 1. */
    costPerClaim?: number;
    /** After a claim a unit is out of cover (the default), as bad as old, or as good as new until `period` ends. */
    remedy?: "refund" | "repair" | "replace";
  };
};

export type Policy = {
  /** Whether it gains on average. False means "do not burn in" or "run to failure". A close call has a warning. */
  worthwhile: boolean;
  /** The best burn-in time (0: none) or replacement age (`Infinity`: none), and where the truly best one may lie. */
  time: Answer;
  /** The goal's value under the policy, the same when doing nothing, and the improvement. */
  value: Answer;
  baseline: Answer;
  gain: Answer;
  /** That doing nothing beats this policy or, if none is worthwhile, every policy. `null` except from a Posterior. */
  probabilityNothingBetter: number | null;
  /** The fraction of units that fail before `time`. */
  failedBefore: number;
  /** The goal's value against the time chosen. */
  curve: AnswerCurve;
};

export type Decision = Answered & {
  bLife?: (BoundedAnswer & { fraction: number })[];
  reliability?: (BoundedAnswer & { time: number })[];
  restrictedMean?: Answer & { horizon: number };
  /** The share of units that never fail; from a posterior, its mean. */
  neverFails?: number;
  meanLife?: {
    mean: Answer;
    residual: Answer;
    turningPoints: Partial<Record<TurnKind, PossibleAnswer>>;
    curve: AnswerCurve;
  };
  /** `null` where the hazard has no positive minimum. */
  usefulLife?: { probability: number; start: Answer; end: Answer } | null;
  phases?: Phases;
  /** `atLimit`: a longer burn-in than `maxTime` would be better still. */
  burnIn?: Policy & { goal: BurnInGoal; atLimit: boolean };
  /** Values are long-run costs for each unit of time. */
  replacement?: Policy;
  /** `curve`: expected claims against the length of the warranty. */
  warranty?: { claims: Answer; cost: Answer; curve: AnswerCurve };
};

/** `range`: the ages between which the grid of checks lies. */
export type Ageing = Answered & { probabilities: Record<AgeingClass, number>; range: [number, number] };

/** Two independent sources, or two groups within one. */
export type OrdersRequest = { level?: number } & (
  | { from: [Source, Source] }
  | { from: Source; groups: [CovariateValues, CovariateValues] }
);

export type OrderName = "likelihoodRatio" | "hazard" | "reversedHazard" | "stochastic" | "meanResidualLife";
export type CrossingCurve = "density" | "hazard" | "reversedHazard" | "survival" | "meanResidualLife";

export type Orders = Answered & {
  /** The probability that each lifetime is the smaller in that order: 0 or 1 for single laws; both 1 if equal. */
  orders: Record<OrderName, { firstSmaller: number; secondSmaller: number }>;
  /** The first crossing, the second, and so on. */
  crossings: Record<CrossingCurve, PossibleAnswer[]>;
  /** The second's turning point less the first's, where both have one of that kind. */
  turningPointDifferences: Partial<Record<TurnKind, PossibleAnswer>>;
  range: [number, number];
};
