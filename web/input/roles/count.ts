import { looseTime } from "../cells/times";
import { type Column, choice, each } from "../columns/column";
import type { Table } from "./table";

/** Over classes of time these count units. Elsewhere they may describe one unit, as the batteries in a torch do. */
const frequencyName = /^(f|returns|claims|(no|number)\.? of (tubes|batteries|components))$/i;

/** A table of frequencies: times that rise from row to row, and beside them nothing but one column of counts. */
function possibleFrequencies(table: Table): Column[] {
  const time = table.withRole("time", "upper");
  const others = table.free((column) => !column.isIndex);
  const [column] = others;
  if (!time || !column || others.length > 1 || table.withRole("status") || table.rows < 3) return [];
  if (!column.isNumeric || !column.whole || column.min < 0 || column.missing > 0 || column.values.length === 1)
    return [];
  const times = table.sample(time).flatMap((text) => looseTime(text) ?? []);
  const steps = times.slice(1).map(({ value }, row) => value - (times[row]?.value ?? 0));
  if (steps.some((step) => step <= 0)) return [];
  const binned = new Set(steps).size === 1 || time.role === "upper" || times.some(({ upper }) => upper);
  const named = frequencyName.test(column.name);
  if (named && binned) return others;
  if (named || column.is("plural") || (binned && !column.is("identifier", "group", "age"))) {
    table.reading.doubt(`Each row was read as one unit. If ${column.label} counts units, give it the role “count”.`);
  }
  return [];
}

/** Finds how many units each row stands for. */
export function findCount(table: Table): void {
  if (table.withRole("count", "failureCount", "suspensionCount")) return;
  const named = table.free(
    (column) => column.isNumeric && column.is("count") && !(column.isIndex && /^n/i.test(column.name)),
  );
  const counts = named.length > 0 ? named : possibleFrequencies(table);
  const [count] = counts;
  if (!count) return;
  // "Number" is as often a serial number or a number of tumours, and "N" a cancer's stage.
  const allDiffer = (count.levels?.size ?? table.rows) === table.rows && table.rows > 3;
  const amongOthers = table.free((column) => column.isNumeric && !column.is("identifier", "group")).length > 1;
  const doubtful = /^n$/i.test(count.name)
    ? amongOthers && count.min === 0
    : /^num(ber)?$/i.test(count.name) && (allDiffer || amongOthers);
  if (counts.length > 1 || doubtful || named.length === 0) {
    throw table.reading.question("ambiguous-count", "Does a column say how many units each row stands for?", [
      ...counts.map((column) => choice(`Yes, ${column.label}`, [column, "count"])),
      choice("No, each row is one unit", ...each(counts, allDiffer && named.length > 0 ? "ignore" : "covariate")),
    ]);
  }
  count.role = "count";
}
