// Finds a table's unit of time.

import { unitInName, unitOf } from "../cells/units";
import type { Column } from "../columns/column";
import { listed } from "../phrases";
import { ReadError } from "../reading";
import { inYears } from "./dates";
import type { Table } from "./table";

export const holdsUnits = (column: Column) =>
  column.filled > 0 &&
  !column.isNumeric &&
  (!column.name || /unit|^avalu$/i.test(column.name)) &&
  [...(column.levels?.keys() ?? ["?"])].every(unitOf);

/** The unit of time, from the names of the time columns or from a column of units. */
export function unitOfTable(table: Table): string | undefined {
  const timed = (["time", "duration", "lower", "upper", "failures", "suspensions", "start", "end", "entry"] as const)
    .filter((role) => role !== "start" || !table.one("time", "duration", "lower"))
    .flatMap((role) => table.one(role) ?? []);
  if (timed.some((column) => column.holdsDates)) return inYears(timed) ? "years" : "days";
  const found = timed.flatMap((column) => unitInName(column.name) ?? []);
  const levels = [...(table.columns.find((column) => !column.chosen && holdsUnits(column))?.levels?.values() ?? [])];
  const units = [...new Set([...found, ...levels.flatMap(({ text }) => unitOf(text) ?? [])])];
  if (units.length <= 1) return units[0];
  const line = levels.find(({ text }) => unitOf(text) === units[1])?.line ?? table.layout.header?.line;
  throw new ReadError("mixed-units", `Line ${line}: the times are in ${listed(units)}. Convert them to one unit.`, {
    line,
  });
}
