// Sees that a life table counts each unit once: none left out, and none counted in row after row.
import { type Column, choice, give } from "../columns/column";
import { ReadError } from "../reading";
import { covers, isDrawnDown, namesGroups } from "./patterns";
import type { Table } from "./table";

export const exposureChoice = (column: Column) =>
  choice(`${column.label} is the exposure: the time at risk`, [column, "exposure"]);

export const sumOf = (columns: Column[]) => columns.reduce((total, { sum }) => total + sum, 0);

const ifInspectedOnce = "if each unit was inspected once, give lower and upper bounds with counts";

/** Survivors that are the same units from row to row are the number still there, and no suspensions. */
export function findRecounted(table: Table, failures: Column, survivors: Column): void {
  const [failed, left] = [failures, survivors].map((column) => table.numbers(column).map((value) => value || 0)) as [
    number[],
    number[],
  ];
  if (new Set(left).size < 3 || survivors.is("removal")) return;
  const before = left.map((units, row) => units + (failed[row] ?? 0));
  if (before.every((units, row) => row === 0 || units === left[row - 1])) survivors.role = "survivors";
  else if (new Set(before).size === 1) {
    const message = `${survivors.label} seems to count the units left at each time, not those taken off test. Give each unit once, as failed or as still running, or, ${ifInspectedOnce}.`;
    throw new ReadError("cumulative-counts", message);
  }
}

/** Numbers at risk tell of the units that no other column counts. */
export function findAtRisk(table: Table): void {
  if (table.withRole("atRisk", "survivors")) return;
  const [failures, suspensions] = [table.allWithRole("failureCount"), table.allWithRole("suspensionCount")];
  const [first] = failures;
  // A bare "Number" is as often a serial number.
  const isCount = (column: Column) =>
    column.is("count") && !column.isIndex && !/^num(ber)?$/i.test(column.name) && !suspensions[0];
  const [atRisk] = table.free(
    (column) =>
      column.isNumeric &&
      (column.is("atRisk") ||
        /^l_?x$/.test(column.name) ||
        (first !== undefined && isCount(column) && covers(table, column, first))),
  );
  const counted = [...failures, ...suspensions];
  const uncounted = (atRisk?.max ?? 0) - sumOf(counted);
  if (!atRisk || (uncounted <= 0 && suspensions[0])) return;
  const groups = table.free(namesGroups);
  const isExact = isDrawnDown(table, atRisk, counted, groups);
  if (isExact && uncounted === 0) return;
  // Fewer may be inspected each time, and yet be other units.
  const isNamed = atRisk.is("atRisk") && !/inspect|test/i.test(atRisk.name);
  if (isExact || (isNamed && !suspensions[0] && isDrawnDown(table, atRisk, failures, groups, true)))
    return void give([atRisk, "atRisk"]);
  if (suspensions[0]) {
    const message = `Of the ${atRisk.max} units in ${atRisk.label}, ${uncounted} are counted neither as failed nor as still running.`;
    return table.reading.doubt(
      `${message} If they belong to this test, add them to those still running in the last row.`,
    );
  }
  const message = `The units in ${atRisk.label} that did not fail would go uncounted. Add a column of numbers censored or, ${ifInspectedOnce}.`;
  if (!table.time?.is("age")) throw new ReadError("bad-roles", message);
  throw table.reading.question("bad-roles", message, [exposureChoice(atRisk)]);
}
