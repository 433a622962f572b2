// Finds the columns of start and end dates.

import { compactDate, dateReadings, dayLength, serialEpoch } from "../cells/dates";
import { looseNumber } from "../cells/numbers";
import { unitInName, unitOf } from "../cells/units";
import { plainWords } from "../cells/words";
import { type Column, choice, each, give } from "../columns/column";
import type { Table } from "./table";

/** Milliseconds, good for comparing one date with another. NaN for an empty cell. */
function moment(text = "", order: "dmy" | "mdy" = "dmy"): number {
  const readings = dateReadings(text);
  if (readings) return readings.settled ?? readings[order] ?? readings.mdy ?? Number.NaN;
  return compactDate(text) ?? serialEpoch + looseNumber(text) * dayLength;
}

/** In most rows of the sample, under any order of day and month. */
function comesFirst(table: Table, one: Column, other: Column): boolean {
  const later = table.sample(other);
  const signs = table.sample(one).map((text, row) => Math.sign(moment(later[row]) - moment(text)) || 0);
  return signs.reduce((sum, sign) => sum + sign, 0) >= 0;
}

/** "Date installed" over 1990 and 1995. Such columns are readings of a clock that counts years. */
export function inYears(columns: Column[]): boolean {
  const filled = columns.filter(({ filled }) => filled > 0);
  return (
    filled.some((column) => column.holdsDates) &&
    filled.every(({ dates, numbers, min, max }) => dates === 0 && numbers > 0 && min >= 1800 && max < 2100)
  );
}

/** Finds the dates between which each unit lived. */
export function findDates(table: Table): boolean {
  const alone = table.free((column) => column.holdsDates).length === 1;
  // The other date of a pair may have lost its format.
  const lostFormat = (column: Column) =>
    (column.is("start", "end") || (column.is("failure") && column.holdsSerials)) &&
    column.isNumeric &&
    column.min > 10_000 &&
    column.max < 100_000;
  const dates = table.free((column) => column.holdsDates || (alone && lostFormat(column)));
  const withoutBirth = dates.filter((column) => !column.is("birth"));
  const pool = withoutBirth.length + Number(Boolean(table.withRole("start", "end"))) > 1 ? withoutBirth : dates;
  const starts = pool.filter((column) => column.is("start", "birth") && !column.is("end", "failure"));
  let start = table.withRole("start") ?? (starts.length === 1 ? starts[0] : undefined);
  let ends = pool.filter((column) => column !== start);
  if (table.withRole("end", "failures", "suspensions")) {
    start ??= ends.length === 1 ? ends[0] : undefined;
    return start !== undefined && give([start, "start"]);
  }
  if (!start && ends.length === 2 && ends[0] && ends[1]) {
    const inOrder =
      ends[1].is("end", "failure") || (!ends[0].is("end", "failure") && comesFirst(table, ends[0], ends[1]));
    [start, ends] = inOrder ? [ends[0], [ends[1]]] : [ends[1], [ends[0]]];
  }
  if (!start) {
    if (pool.length < 2) return false;
    const choices = (starts.length > 1 ? starts : pool)
      .slice(0, 8)
      .map((column) => choice(column.label, [column, "start"]));
    throw table.reading.question("ambiguous-time", "From which date does each life count?", choices);
  }

  const named = ends.filter((column) => !column.is("start") || column.is("end", "failure"));
  if (named.length > 0) ends = named;
  const failures = ends.filter((column) => column.is("failure") && column.missing > 0);
  const [failure] = failures;
  if (failure && failures.length === 1 && (ends.length <= 2 || table.kind === "record")) {
    const lastSeen = ends.filter((column) => column !== failure);
    return give([start, "start"], [failure, lastSeen[0] ? "failures" : "end"], ...each(lastSeen, "suspensions"));
  }
  if (ends.length === 0)
    ends = table.columns.filter((column) => !column.role && column.filled === 0 && column.is("end", "failure"));
  if (ends.length <= 1) return ends.length === 1 && give([start, "start"], [ends[0], "end"]);
  const from = start;
  const choices = ends.slice(0, 8).map((end) => choice(end.label, [from, "start"], [end, "end"]));
  throw table.reading.question("ambiguous-time", "On which date does each life end?", choices);
}

const daysIn = new Map(Object.entries({ minutes: 1 / 1440, days: 1, weeks: 7, months: 30.44, years: 365.25 }));

/** Whether the times are, in most rows of the sample, the span from one date to another. */
function spans(table: Table, time: Column, dates: Column[], unitDays: number): boolean {
  const times = table.numbers(time);
  const isSpan = (starts: number[], ends: number[]) => {
    const gaps = times.map((value, row) => ((ends[row] ?? 0) - (starts[row] ?? 0)) / dayLength / unitDays - value);
    const known = [...gaps.entries()].filter(([, gap]) => !Number.isNaN(gap));
    return known.filter(([row, gap]) => Math.abs(gap) <= 1.01 + 0.03 * (times[row] ?? 0)).length >= known.length / 2;
  };
  return (["dmy", "mdy"] as const).some((order) => {
    const moments = dates.map((column) => table.sample(column).map((text) => moment(text, order)));
    return moments.some((starts) => moments.some((ends) => starts !== ends && isSpan(starts, ends)));
  });
}

/** Beside the dates of a life, a column of times may be something else: a stay in hospital, a repair, a warranty. */
export function doubtTimeBesideDates(table: Table, time: Column): void {
  const dates = table.free((column) => column.holdsDates && !column.is("birth")).slice(0, 8);
  const end = dates.findLast((column) => column.is("end", "failure"));
  const start = dates.find((column) => column !== end && column.is("start")) ?? dates.find((column) => column !== end);
  const unit = unitInName(time.name) ?? "";
  const unitDays = daysIn.get(unit) ?? (time.is("incidental") ? (unit === "hours" ? 1 / 24 : 1) : undefined);
  if (!start || !end || !unitDays || time.is("life", "failure", "survival")) return;
  if (spans(table, time, dates, unitDays)) return;
  const mismatch = `${time.label} is not the time from ${start.label} to ${end.label}.`;
  const dated = choice("The time between the dates", [start, "start"], [time, "ignore"]);
  // A unit in a name is weak evidence. A bare "Days", or "Days used", may well be the lifetime all the same.
  const isPlain =
    time.is("usage", "duration", "age") ||
    plainWords(time.name)
      .split(" ")
      .every((word) => unitOf(word) || /^(time|in)$/.test(word));
  if (!isPlain) {
    const choices = [dated, choice(time.label, [time, "time"])];
    throw table.reading.question("ambiguous-time", `${mismatch} Which is the lifetime?`, choices);
  }
  table.reading.doubt(`${mismatch} It was read as the lifetime.`, [dated]);
}
