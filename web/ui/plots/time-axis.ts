import type { Empirical } from "../../engine/types";
import { extent } from "../analysis/curve-times";
import type { Axis } from "../chart/plot";

export function titled(title: string, unit: string): string {
  return unit ? `${title} (${unit})` : title;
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
