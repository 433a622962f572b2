// Life tables: how many failed at each time, and how many were taken off test or were exposed to risk.
import { type Column, choice, each, give } from "../columns/column";
import { listed } from "../phrases";
import { ReadError } from "../reading";
import { covers, gridOf, numbersEpisodes, partedBy, rises, shareAbove } from "./patterns";
import type { Table } from "./table";

const counts = (column: Column) =>
  column.isNumeric && column.whole && !column.is("time", "cause", "atRisk", "cnsr", "otherTime", "exposure", "rate");
const isFailures = (column: Column) => counts(column) && !column.is("cumulative") && column.is("failure");
const isSuspensions = (column: Column) => counts(column) && !column.is("cumulative") && column.is("survival", "censor");

const isAtRisk = (column: Column) => column.is("atRisk") || /^l_?x$/.test(column.name);

export const exposureChoice = (column: Column) =>
  choice(`${column.label} is the exposure: the time at risk`, [column, "exposure"]);

const numbersIn = (table: Table, column: Column) => table.numbers(column).map((value) => value || 0);
const sumOf = (columns: Column[]) => columns.reduce((total, { sum }) => total + sum, 0);

/** Whether the units at risk fall from row to row by just those that the columns count. */
function isDrawnDown(table: Table, atRisk: Column, columns: Column[]): boolean {
  const units = numbersIn(table, atRisk);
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
    const added = choice(`Add ${listed(rivals.map(({ label }) => label))}`, ...each(all, role));
    table.reading.doubt(`Only ${first.label} was read as counting the units that ${what}.`, [added]);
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
function refuseRecounted(table: Table, failures: Column, survivors: Column): void {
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
function refuseLeftOver(table: Table): void {
  const [atRisk] = table.free((column) => column.isNumeric && isAtRisk(column));
  const columns = [...table.allWithRole("failureCount"), ...table.allWithRole("suspensionCount")];
  const left = (atRisk?.max ?? 0) - sumOf(columns);
  if (!atRisk || left <= 0) return;
  const message = `Of the ${atRisk.max} units in ${atRisk.label}, ${left} are counted neither as failed nor as still running.`;
  const advice = "to those still running in the last row.";
  if (isDrawnDown(table, atRisk, columns)) throw new ReadError("bad-roles", `${message} Add them ${advice}`);
  table.reading.doubt(`${message} If they belong to this test, add them ${advice}`);
}

/** Whether a lone column with a name such as "Event" counts failures, rather than holds codes or numbers the events. */
function countsFailures(table: Table, column: Column): boolean {
  if (column.max <= 1 || column.is("identifier") || numbersEpisodes(table, column)) return false;
  const amounts = column.values.filter((level) => level !== "0");
  // One value for every failure, and 0 for the rest.
  if (amounts.length === 1 && column.min === 0 && table.rows > 3) return false;
  // Nor can more fail than a column of counts beside it has.
  const [count] = table.free((other) => other.is("count") && other.holdsCounts && !/^num(ber)?$/i.test(other.name));
  if (count && shareAbove(table, column, count) > 0) return false;
  if (column.is("plural")) return true;
  const time = table.time ?? table.withRole("upper");
  if (!time || column.codedShare >= 0.5) return false;
  // A table of counts has a row for each time, in order, or one in each group.
  const groups = table.free((other) => (other.is("group") || !other.isNumeric) && !other.is("identifier"));
  if (!partedBy(table, time, groups).every((times) => rises(times) || rises(times.toReversed()))) return false;
  const even = gridOf(table, time).evenShare >= 0.7;
  if (/^(evento?|evenement|ereignis)$/i.test(column.name)) return even && column.max >= 10 && !count;
  return even || !column.levels || column.max >= 10 || amounts.length > table.rows / 2;
}

/** Under another name, only time at risk comes in fractions and stays above the failures. */
function findExposure(table: Table, failures: Column): Column | undefined {
  const byAge = table.time?.is("age");
  const [named] = table.free(
    (column) => column.is("exposure") && column.isNumeric && column.max > 1 && column.sum > failures.sum,
  );
  const others = table.free(
    (column) => !column.whole && !column.is("group", "rate") && covers(table, column, failures),
  );
  return table.withRole("exposure") ?? named ?? (byAge && others.length === 1 ? others[0] : undefined);
}

/** Finds the numbers that failed, and those still running or the exposure. There are none beside a status. */
export function findCountsByState(table: Table, isStatus: (column: Column) => boolean): boolean {
  const [cumulative] = table.free((column) => counts(column) && column.is("failure") && column.is("cumulative"));
  const failures = table.withRole("failureCount") ?? table.free(isFailures)[0];
  if (cumulative && !failures) {
    const message = `${cumulative.label} is a running total. Give the number that failed at each time instead.`;
    throw new ReadError("cumulative-counts", message);
  }
  const suspensions =
    table.withRole("suspensionCount") ?? table.free((column) => column !== failures && isSuspensions(column))[0];
  const both = [failures, suspensions].flatMap((column) => column ?? []);
  if (!both.some(({ chosen }) => chosen) && !table.withRole("exposure")) {
    // Beside a status, "Number of events" is a covariate, and "Number failed or suspended" the count.
    if (!failures || table.free((column) => !both.includes(column) && isStatus(column)).length > 0) return false;
    const plural = both.every((column) => column.is("plural"));
    // A cause's code beside a flag for the units that had none.
    const failed = numbersIn(table, failures);
    const flags =
      suspensions &&
      table.rows > 3 &&
      numbersIn(table, suspensions).every((flag, row) => flag === Number(!failed[row]));
    const pair = suspensions && (plural || (!flags && both.some(({ max }) => max > 1)));
    const exposed = failures.is("plural") && table.free((column) => column.is("exposure") && column.max > 1).length > 0;
    if (!pair && !exposed && !countsFailures(table, failures)) return false;
  }

  if (failures) {
    askAboutRivals(
      table,
      failures,
      "failureCount",
      table.free((column) => column !== suspensions && isFailures(column)),
    );
    const exposure = findExposure(table, failures);
    if (exposure && (exposure.chosen || !suspensions || !exposure.whole))
      return give([failures, "failureCount"], [exposure, "exposure"]);
  }
  if (!suspensions) refuseUncounted(table, failures);
  else {
    askAboutRivals(
      table,
      suspensions,
      "suspensionCount",
      table.free((column) => column !== failures && isSuspensions(column)),
    );
    if (failures && !suspensions.chosen) refuseRecounted(table, failures, suspensions);
  }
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
