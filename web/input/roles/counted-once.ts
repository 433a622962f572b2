// Checks that a life table counts each unit once: none left out, and none counted in row after row.
import { type Column, choice } from "../columns/column";
import { ReadError } from "../reading";
import type { Table } from "./table";

const isAtRisk = (column: Column) => column.is("atRisk") || /^l_?x$/.test(column.name);

export const exposureChoice = (column: Column) =>
  choice(`${column.label} is the exposure: the time at risk`, [column, "exposure"]);

const numbersIn = (table: Table, column: Column) => table.numbers(column).map((value) => value || 0);
export const sumOf = (columns: Column[]) => columns.reduce((total, { sum }) => total + sum, 0);

/** Whether the units at risk fall from row to row by just those that the columns count. */
function isDrawnDown(table: Table, atRisk: Column, columns: Column[]): boolean {
  const units = numbersIn(table, atRisk);
  const leaving = columns.map((column) => numbersIn(table, column));
  const after = units.map((before, row) => leaving.reduce((left, counts) => left - (counts[row] ?? 0), before));
  return units.every((before, row) => row === 0 || before === after[row - 1]);
}

const namesRemovals = /susp|cens|withdr|lost|remov/i;

const ifInspectedOnce = "if each unit was inspected once, give lower and upper bounds with counts";

/** Failures out of so many units at risk, with no word of the rest. */
export function refuseUncounted(table: Table, failures?: Column): void {
  const failed = failures ? numbersIn(table, failures) : [];
  const outnumbers = (column: Column) => {
    const excess = numbersIn(table, column).map((units, row) => units - (failed[row] ?? 0));
    return !column.isIndex && excess.every((units) => units >= 0) && excess.some((units) => units > 0);
  };
  const [atRisk] = table.free(
    (column) => column.isNumeric && (isAtRisk(column) || (column.is("count") && outnumbers(column))),
  );
  // A bare "Number" is as often a serial number.
  if (!atRisk || /^num(ber)?$/i.test(atRisk.name)) return;
  if (failures && atRisk.max === failures.sum && isDrawnDown(table, atRisk, [failures])) return;
  const message = `The units in ${atRisk.label} that did not fail would go uncounted. Add a column of numbers censored or, ${ifInspectedOnce}.`;
  const byAge = table.time?.is("age") && failures && !isDrawnDown(table, atRisk, [failures]);
  if (!byAge) throw new ReadError("bad-roles", message);
  throw table.reading.question("bad-roles", message, [exposureChoice(atRisk)]);
}

/** Survivors that are the same units from row to row, which as suspensions would count again and again. */
export function refuseRecounted(table: Table, failures: Column, survivors: Column): void {
  const [failed, left] = [numbersIn(table, failures), numbersIn(table, survivors)];
  if (new Set(left).size < 3) return;
  const before = left.map((units, row) => units + (failed[row] ?? 0));
  const isBalance = before.every((units, row) => row === 0 || units === left[row - 1]);
  if (!isBalance && new Set(before).size > 1) return;
  // Units may well be taken off test in such numbers, as in a progressive test, but then the name says so.
  if (namesRemovals.test(survivors.name)) {
    if (!isBalance) return;
    table.reading.doubt(`${survivors.label} was read as units taken off test, though it also fits the units left.`);
    return;
  }
  const message = `${survivors.label} seems to count the units left at each time, not those taken off test. Give each unit once, as failed or as still running, or, ${ifInspectedOnce}.`;
  throw new ReadError("cumulative-counts", message);
}

/** A life table often stops with units still at risk, which are in none of its counts. */
export function refuseLeftOver(table: Table): void {
  const [atRisk] = table.free((column) => column.isNumeric && isAtRisk(column));
  const columns = [...table.allWithRole("failureCount"), ...table.allWithRole("suspensionCount")];
  const left = (atRisk?.max ?? 0) - sumOf(columns);
  if (!atRisk || left <= 0) return;
  const message = `Of the ${atRisk.max} units in ${atRisk.label}, ${left} are counted neither as failed nor as still running.`;
  const advice = "to those still running in the last row.";
  if (isDrawnDown(table, atRisk, columns)) throw new ReadError("bad-roles", `${message} Add them ${advice}`);
  table.reading.doubt(`${message} If they belong to this test, add them ${advice}`);
}
