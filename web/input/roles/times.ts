// Finds the columns that hold the lifetimes.

import { type Column, choice, give } from "../columns/column";
import { ReadError } from "../reading";
import type { ColumnRole } from "../types";
import { findPeriods } from "./by-period";
import { findDates } from "./dates";
import { findNamedTime, findUnnamedTime, isCode, isTimeLike, namesState, pairChoices } from "./one-time";
import { areSpells } from "./patterns";
import type { Table } from "./table";

/** A column that is all empty still counts: every unit may be running. */
const spare = (table: Table, test: (column: Column) => boolean) =>
  table.columns.filter(
    (column) => !column.role && (column.holdsTimes || column.filled === 0) && !column.is("truncation") && test(column),
  );

function findBounds(table: Table): boolean {
  const lower = table.withRole("lower") ?? spare(table, (column) => column.is("lower"))[0];
  const upper =
    table.withRole("upper") ??
    spare(table, (column) => column !== lower && column.is("upper"))[0] ??
    // Weibull++ writes "Last Inspected" and "State End Time".
    spare(table, (column) => column !== lower && /^last/i.test(lower?.name ?? "") && column.is("end", "time"))[0];
  if (!lower || !upper || (lower.isBinary && upper.isBinary)) return false;
  // Confidence limits beside a time are no bounds on it.
  const time = table.free(
    (column) => column.holdsTimes && isTimeLike(column) && column !== lower && column !== upper,
  )[0];
  if (time && !lower.chosen && !upper.chosen) {
    throw table.reading.question("ambiguous-time", "Which columns hold the times?", [
      choice(`Bounds: ${lower.label} and ${upper.label}`, [lower, "lower"], [upper, "upper"]),
      choice(time.label, [time, "time"], [lower, "ignore"], [upper, "ignore"]),
    ]);
  }
  if (!lower.chosen && !upper.chosen && areSpells(table, lower, upper)) {
    throw table.reading.question(
      "ambiguous-time",
      `What are ${lower.label} and ${upper.label}?`,
      pairChoices(lower, upper),
    );
  }
  return give([lower, "lower"], [upper, "upper"]);
}

/** Two numbers named start and end are bounds in Minitab, ages in R, and elsewhere readings of a meter. */
function findStartAndEnd(table: Table): boolean {
  const [start] = table.free((column) => column.holdsTimes && column.is("opening") && !column.is("entry", "age"));
  const [end] = spare(table, (column) => column !== start && column.is("closing") && !column.isBinary).concat(
    spare(table, (column) => column.is("failure") && column.is("time") && !isCode(column)),
  );
  if (!start || !end) return false;
  if (table.free((column) => column.holdsTimes && isTimeLike(column) && column !== end).length > 0) return false;

  const counts = table.free(
    (column) => column.is("count") || (namesState(column) && column.is("plural") && column.max > 1),
  );
  const hasStatus =
    table.withRole("status") ??
    table.free((column) => !counts.includes(column) && (namesState(column) || column.is("status")))[0];
  const open = end.missing + end.infinite + start.missing > 0;
  if (hasStatus && !open && /stop/i.test(end.name)) return give([start, "entry"], [end, "time"]);
  if (!hasStatus && (open || counts.length > 0) && start.min < 10_000) {
    return give([start, "lower"], [end, "upper"]);
  }
  throw table.reading.question("ambiguous-time", `What are ${start.label} and ${end.label}?`, [
    choice("Readings of one clock: the lifetime is their difference", [start, "start"], [end, "end"]),
    ...pairChoices(start, end),
  ]);
}

/** One column of failure times and one of suspension times. */
function findTwoColumns(table: Table): boolean {
  const times = (column: Column) =>
    !isCode(column) &&
    !column.is("cause", "count") &&
    !(column.holdsYears && column.is("time") && /year/i.test(column.name));
  const failures = table.withRole("failures") ?? spare(table, (column) => column.is("failure") && times(column))[0];
  // "Running hours" or "Days to last follow-up" holds suspensions only if some units have no failure, and it is plain which.
  const hasStatus = table.free((column) => column.is("status")).length > 0;
  const complements = (column: Column) =>
    Boolean(failures?.missing) && (hasStatus || column.missing === failures?.filled);
  const running = (column: Column) => column.is("suspensions") || (column.is("survival", "end") && complements(column));
  const suspensions =
    table.withRole("suspensions") ??
    spare(table, (column) => column !== failures && running(column) && times(column))[0];
  if (failures?.chosen || suspensions?.chosen) return give([failures, "failures"], [suspensions, "suspensions"]);
  // Beside "Month 1", "Month 2" these are counts, and it is the times that must be mended.
  const [period] = table.free(
    (column) => column.is("period") && !column.holdsTimes && column.values.length === table.rows,
  );
  if (period && [failures, suspensions].every((column) => column?.holdsCounts && !column.is("time")))
    return give([period, "time"]);
  // Days to death beside days to last contact, where a status says which of the two counts.
  if (hasStatus && failures?.is("time") && failures.missing > 0 && suspensions?.is("time"))
    return give([failures, "failures"], [suspensions, "suspensions"]);
  const others = table.free(
    (column) => column.holdsTimes && !column.holdsYears && column !== failures && column !== suspensions,
  );
  if (
    !suspensions ||
    !(suspensions.filled > 0 || (failures && suspensions.is("plural"))) ||
    others.some((column) => isTimeLike(column) || (column.is("age") && !failures?.is("time")))
  ) {
    return false;
  }
  if (!failures && (table.free().length > 1 || !/^susp|^(right.)?censored/i.test(suspensions.name))) return false;
  return give([failures, "failures"], [suspensions, "suspensions"]);
}

const partners: [ColumnRole[], ColumnRole[], string][] = [
  [["lower"], ["upper"], "A column of lower bounds needs one of upper bounds."],
  [["upper"], ["lower"], "A column of upper bounds needs one of lower bounds."],
  [["start"], ["end", "failures", "suspensions"], "A column of starts needs one of ends."],
  [["end"], ["start"], "A column of ends needs one of starts."],
];

/** Finds the column, or the columns, that say how long each unit lived. */
export function findTimes(table: Table): void {
  // Records and events can do with one date each.
  if (table.withRole("end") && (table.kind === "record" || table.kind === "event")) return void findDates(table);
  if (table.withRole("lower", "upper")) findBounds(table);
  else if (table.withRole("start", "end") || table.withRole("failures", "suspensions")?.holdsDates) findDates(table);
  else if (table.withRole("failures", "suspensions")) findTwoColumns(table);
  else if (!table.time) {
    const finders = [
      findBounds,
      findStartAndEnd,
      findPeriods,
      findTwoColumns,
      findNamedTime,
      findDates,
      findUnnamedTime,
    ];
    if (!finders.some((find) => find(table))) {
      const [date] = table.free((column) => column.holdsDates);
      const cause = date
        ? `${date.label} holds dates, and a lifetime needs both a start date and an end date. If this is a log of repairs, say that each row is an event.`
        : "one column must hold a number for each unit.";
      throw new ReadError("no-time-column", `No column of times was found: ${cause}`);
    }
  }
  for (const [given, needed, message] of partners) {
    if (table.withRole(...given) && !table.withRole(...needed)) throw new ReadError("bad-roles", message);
  }
  const ways: ColumnRole[][] = [["time"], ["duration"], ["lower"], ["end"], ["failures", "suspensions"]];
  const [one, other] = ways.flatMap((roles) => table.withRole(...roles) ?? []);
  if (one && other)
    throw new ReadError("bad-roles", `Both ${one.label} and ${other.label} give the times. Ignore one of them.`);
}
