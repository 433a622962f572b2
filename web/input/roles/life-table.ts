import { looseNumber } from "../cells/numbers";
import { type Column, choice, each, give } from "../columns/column";
import { listed } from "../phrases";
import { ReadError } from "../reading";
import type { Table } from "./table";

const counts = (column: Column) =>
  column.isNumeric && column.whole && !column.is("time", "cause", "atRisk", "cnsr", "otherTime");
const isFailures = (column: Column) => counts(column) && !column.is("cumulative") && column.is("failure");
const isSuspensions = (column: Column) => counts(column) && !column.is("cumulative") && column.is("survival", "censor");

const numbersIn = (table: Table, column: Column) => table.sample(column).map((text) => looseNumber(text) || 0);
const sumOf = (columns: Column[]) => columns.reduce((total, { sum }) => total + sum, 0);

/** Whether the units at risk fall from row to row by just those that the columns count. */
function isDrawnDown(table: Table, atRisk: Column, columns: Column[]): boolean {
  const units = numbersIn(table, atRisk).slice(0, table.rows);
  const leaving = columns.map((column) => numbersIn(table, column));
  const after = units.map((before, row) => leaving.reduce((left, counts) => left - (counts[row] ?? 0), before));
  return units.every((before, row) => row === 0 || before === after[row - 1]);
}

/** Names that take in every unit of their kind, unlike "Seal failures" or "Lost". */
const namesAll =
  /\b(total|all|observed|actual|new)\b|^((n|no|num(ber)?|qty|#)[ ._]*(of )?)?(fail\w*|deaths?|died|dead|events?|suspen\w*|censor\w*)$/i;
/** Names of what is worked out from the counts. */
const namesDerived = /%|percent|expected|predicted|to date|so far|surviv|alive|remaining/i;
const namesRemovals = /susp|cens|withdr|lost|remov/i;

/** Several such columns may be causes or groups, to be added up, or the first of them may be the total. */
function askAboutRivals(table: Table, first: Column, role: "failureCount" | "suspensionCount", all: Column[]): void {
  if (first.chosen || all.length < 2) return;
  const what = role === "failureCount" ? "failed" : "were still running";
  const rivals = all.filter((column) => column !== first);
  const isTotal = namesAll.test(first.name) || (rivals.length > 1 && first.sum === sumOf(rivals));
  if (isTotal || rivals.every(({ name }) => namesDerived.test(name))) {
    const advice = `To add ${listed(rivals.map(({ label }) => label))}, give each the same role.`;
    table.reading.doubt(`Only ${first.label} was read as counting the units that ${what}. ${advice}`);
    return;
  }
  const alone = (column: Column) =>
    choice(
      `Only ${column.label}`,
      [column, role],
      ...each(
        all.filter((other) => other !== column),
        "ignore",
      ),
    );
  throw table.reading.question(
    "ambiguous-count",
    `${listed(all.map(({ label }) => label))} may each count units that ${what}. Which are to be read?`,
    [choice("All of them, added up", ...each(all, role)), ...all.slice(0, 8).map(alone)],
  );
}

const ifInspectedOnce = "if each unit was inspected once, give lower and upper bounds with counts";

/** Failures out of so many units at risk, with no word of the rest. */
function refuseUncounted(table: Table, failures?: Column): void {
  const failed = failures ? numbersIn(table, failures) : [];
  const outnumbers = (column: Column) => {
    const excess = numbersIn(table, column).map((units, row) => units - (failed[row] ?? 0));
    return !column.isIndex && excess.every((units) => units >= 0) && excess.some((units) => units > 0);
  };
  const [atRisk] = table.free(
    (column) => column.isNumeric && (column.is("atRisk") || (column.is("count") && outnumbers(column))),
  );
  // A bare "Number" is as often a serial number.
  if (!atRisk || /^num(ber)?$/i.test(atRisk.name)) return;
  if (failures && atRisk.max === failures.sum && isDrawnDown(table, atRisk, [failures])) return;
  const message = `The units in ${atRisk.label} that did not fail would go uncounted. Add a column of numbers censored or, ${ifInspectedOnce}.`;
  throw new ReadError("bad-roles", message);
}

/** Survivors that are the same units from row to row, which as suspensions would count again and again. */
function refuseRecounted(table: Table, failures: Column, survivors: Column): void {
  const rows = Math.min(table.rows, table.layout.sample.length);
  const [failed = [], left = []] = [failures, survivors].map((column) => numbersIn(table, column).slice(0, rows));
  if (rows < 3 || new Set(left).size < 3) return;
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
function refuseLeftOver(table: Table): void {
  const [atRisk] = table.free((column) => column.isNumeric && column.is("atRisk"));
  const columns = [...table.allWithRole("failureCount"), ...table.allWithRole("suspensionCount")];
  const left = (atRisk?.max ?? 0) - sumOf(columns);
  if (!atRisk || left <= 0) return;
  const message = `Of the ${atRisk.max} units in ${atRisk.label}, ${left} are counted neither as failed nor as still running.`;
  const advice = "to those still running in the last row.";
  if (isDrawnDown(table, atRisk, columns)) throw new ReadError("bad-roles", `${message} Add them ${advice}`);
  table.reading.doubt(`${message} If they belong to this test, add them ${advice}`);
}

/** A life table: how many failed, and how many were taken off test, at each time. */
export function findCountsByState(table: Table): boolean {
  const [cumulative] = table.free((column) => counts(column) && column.is("failure") && column.is("cumulative"));
  const failures = table.withRole("failureCount") ?? table.free(isFailures)[0];
  const suspensions =
    table.withRole("suspensionCount") ?? table.free((column) => column !== failures && isSuspensions(column))[0];
  if (cumulative && !failures) {
    const message = `${cumulative.label} is a running total. Give the number that failed at each time instead.`;
    throw new ReadError("cumulative-counts", message);
  }

  const both = [failures, suspensions].flatMap((column) => column ?? []);
  const several = (column: Column) => column.max > 1 && (column.is("plural") || column.codedShare < 0.5);
  const pair =
    both.length === 2 && (both.some((column) => column.max > 1) || both.every((column) => column.is("plural")));
  // Beside a status, "Number of events" is a covariate, and "Number failed or suspended" the count.
  const status = table.free(
    (column) => !both.includes(column) && (column.is("status", "cnsr") || (column.is("failure") && column.isBinary)),
  )[0];
  if (!both.some(({ chosen }) => chosen) && (status || !failures || !(pair || several(failures)))) return false;
  if (failures)
    askAboutRivals(
      table,
      failures,
      "failureCount",
      table.free((column) => column !== suspensions && isFailures(column)),
    );
  if (suspensions)
    askAboutRivals(
      table,
      suspensions,
      "suspensionCount",
      table.free((column) => column !== failures && isSuspensions(column)),
    );
  if (!suspensions) refuseUncounted(table, failures);
  else if (failures && !suspensions.chosen) refuseRecounted(table, failures, suspensions);
  give([failures, "failureCount"], [suspensions, "suspensionCount"]);
  refuseLeftOver(table);
  return true;
}

/** Where failures stand beside suspensions, each cell is one unit, so "Number suspended" would be lost. */
export function refuseCountsBesideTimes(table: Table): void {
  const [column] = table.free(
    (column) =>
      (isFailures(column) || isSuspensions(column)) &&
      column.max > 1 &&
      /^(n|no|num(ber)?|qty|#)[ ._]/i.test(column.name),
  );
  if (!column) return;
  if (column.filled !== table.withRole(isFailures(column) ? "failures" : "suspensions")?.filled) {
    table.reading.doubt(`Each time was read as one unit, whatever ${column.label} says.`);
    return;
  }
  const message = `The counts in ${column.label} cannot be used beside two columns of times. Give one column each for the time, the status and the count.`;
  throw new ReadError("bad-roles", message);
}
