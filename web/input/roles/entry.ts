import { looseNumber } from "../cells/numbers";
import { unitInName } from "../cells/units";
import type { Column } from "../columns/column";
import type { Table } from "./table";

/** Finds the ages at which watching began. */
export function findEntry(table: Table): void {
  const time = table.withRole("time", "upper", "failures");
  if (!time || table.withRole("entry", "start")) return;
  const paired = (column: Column) =>
    (column.is("opening") && time.is("closing")) || (column.is("start") && column.is("age") && time.is("age"));
  const [entry] = table.free((column) => column.holdsTimes && (column.is("entry") || paired(column)));
  // "Entry" may also number the rows.
  if (!entry || (entry.isIndex && entry.min === 1 && entry.index === 0)) return;
  // A patient's age at entry, beside a time that counts from entry, is a covariate.
  if (entry.is("age") && !time.is("age", "closing")) {
    const { sample } = table.layout;
    const late = sample.filter(
      ({ cells }) => looseNumber(cells[entry.index] ?? "") >= looseNumber(cells[time.index] ?? ""),
    );
    const otherUnit =
      unitInName(time.name) &&
      unitInName(time.name) !== (unitInName(entry.name) ?? "years") &&
      entry.max < 120 &&
      entry.min > 10;
    if (otherUnit || late.length > Math.max(1, sample.length / 10)) return;
  }
  entry.role = "entry";
}
