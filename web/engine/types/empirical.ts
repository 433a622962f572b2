import type { Data, Notice } from "./common";

export type EmpiricalRequest = {
  data: Data;
  level?: number;
  /** Keep at most this many steps of each curve, as a chart needs; default: all. */
  maxSteps?: number;
};

export type Band = { time: number[]; estimate: number[]; lower: number[]; upper: number[] };

export type Empirical = {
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
  /** Scaled total time on test against the fraction failed: convex then concave for a bathtub. */
  totalTimeOnTest: { fraction: number[]; scaled: number[] };
  /** Plotting positions for probability paper: the middle of each step of the cdf. */
  probabilityPlot: { time: number[]; probability: number[] };
  warnings: Notice[];
};
