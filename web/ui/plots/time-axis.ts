import type { Empirical } from "../../engine/types";
import type { Axis } from "../chart/plot";

const LINEAR_STEPS = 80;
const LOG_STEPS = 48;

export function titled(title: string, unit: string): string {
  return unit ? `${title} (${unit})` : title;
}

function extent([first, last]: Empirical["range"], log: boolean): [number, number] {
  const spread = last - first;
  // A tight cluster far from 0 would otherwise be one vertical line.
  if (spread > 0 && spread < last / 4) return [first - spread / 3, last + spread / 10];
  return log ? [Math.min(first / 1.2, last / 10), last * 1.02] : [0, last * 1.02];
}

export function timeAxis({ range }: Empirical, unit: string, log: boolean): Axis & { min: number; max: number } {
  const [min, max] = extent(range, log);
  return { title: titled("Time", unit), log, min, max };
}

/** Near the middle of the failure times; with no failure, the last observation. */
export function middleFailure({ range, probabilityPlot: { time } }: Empirical): number {
  return time[Math.floor(time.length / 2)] ?? range[1];
}

/** True where a linear axis would crowd half of the failures into its first thirtieth. */
export function spansDecades(empirical: Empirical): boolean {
  const [first, last] = empirical.range;
  return last / middleFailure(empirical) > 30 || last / first > 1e6;
}

/** Ages at which curves look smooth on both kinds of axis, so that a switch computes nothing. */
export function curveTimes({ range }: Empirical): number[] {
  const [start, end] = extent(range, false);
  const [logStart] = extent(range, true);
  const step = (end - start) / LINEAR_STEPS;
  const ratio = (end / logStart) ** (1 / LOG_STEPS);
  const linear = Array.from({ length: LINEAR_STEPS + 1 }, (_, k) => start + k * step);
  const from = Math.min(logStart, start || step / 8);
  const count = Math.min(Math.ceil(Math.log(end / from) / Math.log(ratio)), 3 * LOG_STEPS);
  const logarithmic = Array.from({ length: count }, (_, k) => from * ratio ** k).filter((t) => t * (ratio - 1) < step);
  return [...new Set([...linear, ...logarithmic])].filter((t) => t > 0).sort((a, b) => a - b);
}
