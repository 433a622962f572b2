// The time axis: its limits, and when it is better logarithmic.

import { extent } from "../../../analysis/curve-times";
import type { Empirical } from "../../../types";
import type { Axis } from "../plot";
import { curveLayer, peaksOf, type Result, turnsOf } from "./series";

export type TimeAxis = Axis & { min: number; max: number };

/** What lies within this share of an axis from its start is hard to see. */
const CROWDED = 1 / 30;

export function titled(title: string, unit: string): string {
  return unit ? `${title} (${unit})` : title;
}

/** The ages, among those at which the curve is known, of a hazard's probable turns and of its highest peak as drawn. */
function turningAges(result: Result | undefined): number[] {
  if (!result) return [];
  const layer = curveLayer(result, "hazard", "", "text");
  const highest = Array.from(layer.y).reduce((a, b) => Math.max(a, b), 0);
  const peaks = peaksOf(layer).filter((k) => layer.y[k] === highest);
  const ages = [...turnsOf(result).map(({ at }) => at), ...peaks.map((k) => layer.x[k] as number)];
  return ages.filter((age) => age > (layer.x[0] ?? 0));
}

/** A logarithmic axis starts early enough to show the rise to a turn of any of these results. */
export function timeAxis(
  { range }: Pick<Empirical, "range">,
  unit: string,
  log: boolean,
  results: (Result | undefined)[] = [],
): TimeAxis {
  const [start, max] = extent(range, log);
  const isWide = log && start < max * CROWDED;
  const earliest = Math.min(...results.flatMap(turningAges));
  const min = isWide ? Math.min(start, earliest / (max / earliest) ** (1.5 * CROWDED) || start) : start;
  return { title: titled("Time", unit), log, min, max };
}

/** Near the middle of the failure times; with no failure, the last observation. */
export function middleFailure({ range, probabilityPlot: { time } }: Empirical): number {
  return time[Math.floor(time.length / 2)] ?? range[1];
}

/** True where a linear axis would crowd half of the failures into its start. */
export function spansDecades(empirical: Empirical): boolean {
  const [first, last] = empirical.range;
  return middleFailure(empirical) < last * CROWDED || last / first > 1e6;
}

/** The same, or where it would squeeze a turn of one of these results against its start. */
export function prefersLog(empirical: Empirical, results: (Result | undefined)[]): boolean {
  const [start, end] = extent(empirical.range, false);
  const isSqueezed = (age: number) => start === 0 && age < end * CROWDED;
  return spansDecades(empirical) || results.flatMap(turningAges).some(isSqueezed);
}
