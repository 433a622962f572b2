// The requests and results of `clocks` and `recurrences`.

import type { Data, Notice, Numbers } from "./common";
import type { Answer, AnswerCurve, PossibleAnswer } from "./decision";
import type { Test } from "./groups";
import type { LawFreePosterior } from "./law-free";

type FleetRequest = { data: Data; level?: number; times?: Numbers; draws?: number; seed?: number };

/** Beside age: when a unit entered service, and the date on which it runs. */
export type Clock = "batch" | "calendar";

/** A date on the scale of `start`; the usual period; or the last period if it is worse than usual, and else the usual. */
export type HeldAt = number | "usual" | "current";

export type ClocksRequest = FleetRequest & {
  /** The periods that `age` is for; default "usual". */
  held?: Partial<Record<Clock, HeldAt>>;
  /** Of the data's times and starts. With it the calendar is cut into whole weeks, so that quiet weekends are no effect. */
  unit?: string;
};

export type Period = {
  /** On the scale of `start`. */
  from: number;
  to: number;
  /** The rate over that of the usual periods at the same age, if the clock matters. */
  ratio: Answer;
  /** The date of the change at `from`; `null` for the first period, and for a step that only stands for a drift. */
  onset: Answer | null;
  /** The usual periods share one rate: that with the most time at risk. */
  isUsual: boolean;
  /** Whether `age` is for this period. */
  isHeld: boolean;
  failures: number;
};

/** `unit` is that of the dates, or empty. */
export type Periods = Record<Clock, Period[]> & { unit: string };

export type Effect = {
  /** That the rate differs by a fifth or more between some dates of this clock. A drift counts half for each clock. */
  probability: number;
  /** In order and without gaps. There is only one where the clock probably does not matter. */
  periods: Period[];
  /** The ratio to the usual periods at each date, over all draws. */
  curve: AnswerCurve;
  /** The same as the data has it, in blocks of dates. */
  observed: { time: number[]; ratio: number[] };
};

export type Clocks = Record<Clock, Effect> & {
  age: LawFreePosterior;
  /** Of the dates, or empty. */
  unit: string;
  /** That either clock matters. */
  probability: number;
  /** A steady trend, which neither clock can claim: the last batch's rate over the first's at the same age. */
  drift: PossibleAnswer | null;
  /** Blocks of the Lexis diagram, each with the failures that age alone would explain. */
  map: Record<"from" | "to" | "firstAge" | "lastAge" | "failures" | "expected", number>[];
  level: number;
  warnings: Notice[];
};

export type RecurrencesRequest = FleetRequest & {
  /** How far beyond the end of its own history each machine's repairs are forecast; default: about a fifth of the ages. */
  horizon?: number;
  /** Thins `meanCumulative` to at most this many ages. */
  maxSteps?: number;
};

export type Machine = {
  name: string;
  repairs: number;
  /** Where its history ends. */
  lastAge: number;
  /** Its rate over that of all the others at the same ages, shrunk towards 1 as far as machines seem alike. */
  ratio: Answer;
  /** The machines probably differ, and its ratio is at least 1.5, with an interval above 1. */
  standsOut: boolean;
  /** Its mean number of repairs within the horizon. */
  forecast: number;
};

export type Recurrences = {
  /** The repairs that a machine has by each age. `se` is robust. One machine alone has no band. */
  meanCumulative: AnswerCurve & { se: number[] };
  /** The mean of the machines' rates of repairs. Its survival and density mean nothing. */
  rate: LawFreePosterior;
  /** Laplace's test within machines. `statistic` is normal, and positive where repairs grow more frequent. */
  trend: Test;
  /** Crow-AMSAA: above 1, repairs grow more frequent. A `shape` that the data cannot give is 1, with no interval. */
  powerLaw: { shape: Answer };
  /** The mean time between one machine's repairs, at the ages where the histories end. */
  timeBetween: Answer;
  /** The repairs of all the machines within the horizon: their mean, and an interval that includes chance. */
  forecast: Answer & { horizon: number };
  /** That the machines' rates differ. */
  differProbability: number;
  /** In order of `ratio`, the highest first. */
  machines: Machine[];
  level: number;
  warnings: Notice[];
};
