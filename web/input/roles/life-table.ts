// Life tables: how many failed at each time, and how many were taken off test or were exposed to risk.
import { type Column, choice, each, give } from "../columns/column";
import { listed } from "../phrases";
import { ReadError } from "../reading";
import { findAtRisk, findRecounted, sumOf } from "./counted-once";
import { covers, gridOf, numbersEpisodes, partedBy, rises, shareAbove } from "./patterns";
import type { Table } from "./table";

const counts = (column: Column) =>
  column.isNumeric && column.whole && !column.is("time", "cause", "atRisk", "cnsr", "otherTime", "exposure", "rate");
const isFailures = (column: Column) => counts(column) && !column.is("cumulative") && column.is("failure");
const isSuspensions = (column: Column) => counts(column) && !column.is("cumulative") && column.is("survival", "censor");

/** Names that take in every unit of their kind, unlike "Seal failures" or "Lost". */
const namesAll =
  /\b(total|all|observed|actual|new)\b|^((n|no|num(ber)?|qty|#)[ ._]*(of )?)?(fail\w*|deaths?|died|dead|events?|suspen\w*|censor\w*)$/i;
/** Names of what is worked out from the counts. */
const namesDerived = /%|percent|expected|predicted|to date|so far|surviv|alive|remaining/i;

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

/** "Failed" may say how many did, but an "Event" is one. */
const isEventCode = (column: Column) => /^(evento?|evenement|ereignis)$/i.test(column.name);

/** A table of counts has a row for each time, in order, or one in each group. */
function listsTimes(table: Table): boolean {
  const time = table.time ?? table.withRole("lower");
  const groups = table.free((other) => (other.is("group") || !other.isNumeric) && !other.is("identifier"));
  return (
    time !== undefined &&
    partedBy(table, time, groups).every((times) => rises(times.filter(Number.isFinite)) || rises(times.toReversed()))
  );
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
  if (!listsTimes(table)) return false;
  const even = gridOf(table, time).evenShare >= 0.7;
  if (isEventCode(column)) return even && column.max >= 10 && !count;
  return even || !column.levels || column.max >= 10 || amounts.length > table.rows / 2;
}

/** Under another name, only time at risk comes in fractions and stays above the failures. */
function findExposures(table: Table, failures: Column): Column[] {
  if (table.withRole("exposure")) return table.allWithRole("exposure");
  const byAge = table.time?.is("age");
  const named = table.columns.filter(
    (column) =>
      !column.role &&
      column.is("exposure") &&
      (column.filled === 0 ? byAge : column.isNumeric && column.max > 1 && column.sum > failures.sum),
  );
  // Men's and women's, say: each exposure goes with the deaths that stand in its place among the deaths.
  const deaths = table.columns.filter(isFailures);
  if (named.length > 1 && named.length === deaths.length) {
    return named.filter((_, at) => deaths[at] === failures || deaths[at]?.role === "failureCount");
  }
  if (named.length > 1) {
    const choices = named.map((column) => choice(column.label, [column, "exposure"]));
    throw table.reading.question("ambiguous-count", "Which column holds the exposure?", choices);
  }
  const others = table.free(
    (column) => !column.whole && !column.is("group", "rate") && covers(table, column, failures),
  );
  return named.length === 0 && byAge && others.length === 1 ? others : named;
}

/** Finds the numbers that failed, and those still running or the exposure. There are none beside a status. */
export function findCountsByState(table: Table, isStatus: (column: Column) => boolean): boolean {
  if (table.kind && table.kind !== "counts") return false;
  const [cumulative] = table.free((column) => counts(column) && column.is("failure") && column.is("cumulative"));
  const failures = table.withRole("failureCount") ?? table.free(isFailures)[0];
  if (cumulative && !failures) {
    const message = `${cumulative.label} is a running total. Give the number that failed at each time instead.`;
    throw new ReadError("cumulative-counts", message);
  }
  const suspensions =
    table.withRole("suspensionCount") ?? table.free((column) => column !== failures && isSuspensions(column))[0];
  const both = [failures, suspensions].flatMap((column) => column ?? []);
  if (!table.kind && !table.withRole("exposure")) {
    // Beside a status, "Number of events" is a covariate, and "Number failed or suspended" the count.
    if (!failures || table.free((column) => !both.includes(column) && isStatus(column)).length > 0) return false;
    const pair =
      suspensions &&
      (both.every((column) => column.is("plural")) ||
        (suspensions.isBinary ? failures.max > 1 && !isEventCode(failures) && listsTimes(table) : suspensions.max > 1));
    const exposed =
      table.free(
        (column) => column.is("exposure", "atRisk") && column.max > 1 && (failures.is("plural") || failures.max > 2),
      ).length > 0;
    if (!pair && !exposed && !countsFailures(table, failures)) return false;
  }

  if (failures) {
    askAboutRivals(
      table,
      failures,
      "failureCount",
      table.free((column) => column !== suspensions && isFailures(column)),
    );
    const exposures = findExposures(table, failures);
    if (exposures.some(({ chosen, whole }) => chosen || !suspensions || !whole)) {
      return give([failures, "failureCount"], ...each(exposures, "exposure"));
    }
  }
  if (suspensions) {
    askAboutRivals(
      table,
      suspensions,
      "suspensionCount",
      table.free((column) => column !== failures && isSuspensions(column)),
    );
  }
  give([failures, "failureCount"], [suspensions, "suspensionCount"]);
  if (failures && suspensions && !suspensions.chosen) findRecounted(table, failures, suspensions);
  findAtRisk(table);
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
