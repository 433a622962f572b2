import type * as Core from "#operations";
import type { Call } from "../call";
import { unpacked } from "../operations";
import type { Curves, Numbers, PosteriorHazard } from "../types";
import { spaced } from "./columns";

/** Bands rest on as many draws as make this many values, but on no fewer than the least. */
const BAND_VALUES = 200_000;
const LEAST_BAND_DRAWS = 2000;

export const withHpd = ({ hpd, ...summary }: Core.DrawSummary) => ({
  ...summary,
  hpd: unpacked(hpd) as [number, number],
});

/** Shapes that the law can take but no draw has are listed with 0; a constant hazard is only ever a border case. */
export function shapeProbabilities(possible: string[], shares: Core.ShapeShare[]): Record<string, number> {
  return Object.fromEntries([
    ...possible.filter((shape) => shape !== "constant").map((shape) => [shape, 0]),
    ...shares.map(({ shape, probability }) => [shape, probability]),
  ]);
}

export function shapesAndTurns(
  possible: string[],
  { shapes, turns }: Core.ShapeSummary,
): Omit<PosteriorHazard, "curves"> {
  return {
    shapeProbabilities: shapeProbabilities(possible, shapes),
    turningPoints: Object.fromEntries(
      turns.map(({ kind, summary, ...rest }) => [kind, { ...withHpd(summary), ...unpacked(rest) }]),
    ),
  };
}

export const timesOf = (asked: Numbers | undefined, plan: Core.Plan) => Array.from(asked ?? plan.times);

/** The bands of one posterior, or of several with weights that sum to 1. */
export async function curvesOf(
  call: Call,
  parts: { table: Core.DrawTableInput; weight: number }[],
  time: number[],
  level: number,
): Promise<Curves<"median">> {
  const sizeOf = ({ columns = [] }: Core.DrawTableInput) => Math.max(...columns.map((column) => column.length));
  const wanted = Math.max(BAND_VALUES / time.length, LEAST_BAND_DRAWS);
  const total = Math.min(wanted, Math.max(...parts.map(({ table }) => sizeOf(table))));
  const chunks = Math.min(call.workers, Math.ceil(time.length / 10));
  const sources = (chunks === 0 ? [] : parts).map(({ table, weight }) => ({
    ...table,
    columns: table.columns?.map((column) => spaced(column as Float64Array, Math.ceil(weight * total))),
  }));
  const bands = await Promise.all(
    Array.from({ length: chunks }, (_, k) => {
      const times = time.slice(Math.floor((k * time.length) / chunks), Math.floor(((k + 1) * time.length) / chunks));
      return call.run("credibleBands", { sources, times, level });
    }),
  );
  const band = (curve: "hazard" | "survival" | "density") => {
    const line = (key: "median" | "lower" | "upper") => bands.flatMap((chunk) => unpacked(chunk[curve][key]));
    return { median: line("median"), lower: line("lower"), upper: line("upper") };
  };
  return { time, hazard: band("hazard"), survival: band("survival"), density: band("density") };
}
