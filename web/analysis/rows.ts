// What the rows of the data hold.
import { MOST_ROWS } from "../engine/request/data";
import type { Data } from "../types";

/** A script's data is unchecked until the engine has it. Where the engine will refuse its form, this gives 0. */
export function rowCount(data: Data): number {
  const rows = ("time" in data ? data.time : data.lower)?.length;
  return rows <= MOST_ROWS ? rows : 0;
}

const modeCounts = new WeakMap<object, number>();

/** A million rows are gone through once. */
export function hasModes({ mode }: Data): boolean {
  if (!mode) return false;
  if (!modeCounts.has(mode)) modeCounts.set(mode, new Set(mode.filter(Boolean)).size);
  return (modeCounts.get(mode) as number) >= 2;
}
