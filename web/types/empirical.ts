/** The request and result of `empirical`. */

import type { Data, Notice } from "./common";
import type { AnswerCurve } from "./decision";
import type { Estimate } from "./fit";

export type EmpiricalRequest = {
  data: Data;
  level?: number;
  /** Keep at most this many steps of each curve, as a chart needs; default: all. */
  maxSteps?: number;
  /** Of the restricted mean; default: the last age seen. */
  horizon?: number;
};

export type Band = { time: number[]; estimate: number[]; lower: number[]; upper: number[] };

export type Empirical = {
  kind: "empirical";
  method: "kaplan-meier" | "turnbull";
  /** Units of each kind; `interval` counts those known only to have failed between two ages. */
  counts: { failed: number; running: number; interval: number };
  /** The least and greatest positive, finite times in the data. */
  range: [number, number];
  /** A step function: the value from each time on. */
  survival: Band;
  /** Nelson-Aalen. */
  cumulativeHazard: Band;
  /** Kernel-smoothed; empty where there are too few failures. */
  hazard: Band;
  /**
   * Aalen-Johansen, by mode: the share that has failed from it, from each time on. Absent without `data.mode`, with over
   * 20 modes, or if a failure is known only to an interval. If thinned, still exact at the horizon.
   */
  incidence?: Record<string, AnswerCurve>;
  /** Scaled total time on test against the fraction failed: convex then concave for a bathtub. */
  totalTimeOnTest: { fraction: number[]; scaled: number[] };
  /** Plotting positions for probability paper: the middle of each step of the cdf. */
  probabilityPlot: { time: number[]; probability: number[] };
  /** Each age at which a unit was last seen running, and the height of the survival curve there. */
  censored: { time: number[]; survival: number[] };
  /** The number at risk at an age is the count at the first time not before it. If thinned, exact at round ages. */
  atRisk: { time: number[]; count: number[] };
  /**
   * The ages at which the curve and the edges of its band reach a half; `null` for one that never does, except that an
   * open upper end is `Infinity`. Without a band both ends are `null`. `se` is always `null`.
   */
  median: Omit<Estimate, "estimate"> & { estimate: number | null };
  /** The area under the curve up to `horizon`. Turnbull's has no interval. */
  restrictedMean: Estimate & { horizon: number };
  warnings: Notice[];
};
