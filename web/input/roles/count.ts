// Finds a column of counts by its name. Those under other names are found by their values, in `account.ts`.
import { choice, each } from "../columns/column";
import type { Table } from "./table";

/** Finds how many units each row stands for. */
export function findCount(table: Table): void {
  if (table.withRole("count", "failureCount", "suspensionCount")) return;
  const counts = table.free(
    (column) => column.isNumeric && column.is("count") && !(column.isIndex && /^n/i.test(column.name)),
  );
  const [count] = counts;
  if (!count) return;
  // "Number" is as often a serial number or a number of tumours, and "N" a cancer's stage.
  const allDiffer = (count.levels?.size ?? table.rows) === table.rows && table.rows > 3;
  const amongOthers = table.free((column) => column.isNumeric && !column.is("identifier", "group")).length > 1;
  const doubtful = /^n$/i.test(count.name)
    ? amongOthers && count.min === 0
    : /^num(ber)?$/i.test(count.name) && (allDiffer || amongOthers);
  if (counts.length > 1 || doubtful) {
    throw table.reading.question("ambiguous-count", "Does a column say how many units each row stands for?", [
      ...counts.map((column) => choice(`Yes, ${column.label}`, [column, "count"])),
      choice("No, each row is one unit", ...each(counts, allDiffer ? "ignore" : "covariate")),
    ]);
  }
  count.role = "count";
}
