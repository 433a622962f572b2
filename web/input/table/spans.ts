// Lifetimes as the time from a start to an end: dates, or readings of a meter.

import { notice } from "../../words/notices";
import { dateReadings, dayLength, isoDate } from "../cells/dates";
import { isMissing, tidy } from "../cells/numbers";
import type { Column } from "../columns/column";
import type { Reading } from "../reading";
import { inYears } from "../roles/dates";
import type { Table } from "../roles/table";
import { BadRow } from "../rows/bad-row";
import type { Rows } from "../rows/rows";
import { Calendar } from "./calendar";
import type { LifetimeReader, MarkOf } from "./lifetimes";

const shortYears = "Years with two digits were read as 1950 to 2049. Write earlier years of birth in full.";

/** Longer than people live, and than nearly all that they make. */
const LONGEST_YEARS = 125;
const dayOf = (time: number) => isoDate(time).slice(0, 10);
/** A day's grace, for time zones. */
const isToCome = (time: number) => time > Date.now() + dayLength;

function noteAsOf(
  asOf: string,
  open: boolean,
  late: Record<"failures" | "running" | "starts", number>,
  reading: Reading,
): void {
  if (open || Object.values(late).some(Boolean))
    reading.notes.push(notice("reading", "as-of", { asOf, open, ...late }));
}

export function spanReader(table: Table, start: Column, rows: Rows, markOf: MarkOf): LifetimeReader {
  const { reading } = table;
  const [end, failure, lastSeen] = (["end", "failures", "suspensions"] as const).map((role) => table.withRole(role));
  const columns = [start, end, failure, lastSeen].flatMap((column) => column ?? []);
  const years = inYears(columns);
  if (years) reading.note("serial-dates", "Dates written as numbers were read as years.");
  const calendar = !years && columns.some((column) => column.holdsDates) ? new Calendar(columns, reading) : undefined;
  const marks = new Map(columns.map((column) => [column, calendar ? "." : markOf(column)]));
  const read = (cells: string[], column: Column | undefined, what: string, from?: number) => {
    const text = (column && cells[column.index]) ?? "";
    if (calendar) return calendar.read(text, what, from);
    return column && !isMissing(text) ? rows.times.read(text, marks.get(column) ?? ".", what).value : undefined;
  };
  const shortBirths =
    start.is("birth") && table.sample(start).some((text) => dateReadings(text) && !/\d{4}/.test(text));
  if (shortBirths) reading.doubt(shortYears);
  const { asOf } = reading.options;
  const watchedTo = asOf && calendar ? Date.parse(asOf) : Infinity;
  let firstOpenLine: number | undefined;
  /** The rows that reach beyond that date. */
  const late = { failures: 0, running: 0, starts: 0 };
  /** The days on which units were last seen running: one for all shows when the file was drawn up. */
  const lastRunning = { first: Infinity, last: -Infinity, units: 0 };
  let lastFailure = -Infinity;
  /** The rows with the latest date and the longest life, where a mistyped year would show. */
  let latest = { line: 0, time: -Infinity };
  let longest = { line: 0, years: 0 };
  // Dates that are numbers may count from any day.
  const areWritten = columns.some(({ dates, compactDates }) => dates + compactDates > 0);
  const unlikelyDates = () =>
    [
      areWritten &&
        isToCome(latest.time) &&
        `Line ${latest.line} has the date ${dayOf(latest.time)}, which is in the future. Is its year mistyped?`,
      longest.years > LONGEST_YEARS &&
        `Line ${longest.line} has a life of ${Math.round(longest.years)} years. Is a year mistyped?`,
    ].filter((sentence) => sentence !== false);

  return {
    read(cells, status, line) {
      const from = read(cells, start, "start");
      if (from === undefined) throw new BadRow("missing-time", "the start is missing");
      const failedAt = read(cells, failure, "failure", from);
      let state = status ?? (end ? undefined : failedAt === undefined ? "running" : "failed");
      let to = end
        ? read(cells, end, "end", from)
        : state === "running"
          ? read(cells, lastSeen, "end", from)
          : failedAt;
      if (calendar && calendar.latest > latest.time) latest = { line, time: calendar.latest };
      if (to === undefined) {
        if ((state ?? "running") !== "running") throw new BadRow("missing-time", "the end is missing");
        if (!calendar) {
          throw new BadRow(
            "missing-time",
            "the end is missing",
            "Give a unit still running its latest reading, and a status.",
          );
        }
        firstOpenLine ??= line;
        if (!asOf) return [];
        // A unit that started after that date is cut below, with those that ended after it.
        [to, state] = [from > watchedTo ? from + dayLength : watchedTo, "running"];
      }
      if (to < from) {
        const [first, last] = [from, to].map((time) => (calendar ? isoDate(time) : time));
        throw new BadRow(
          "negative-time",
          `the end, ${last}, is before the start, ${first}, so the time is negative`,
          shortBirths ? shortYears : "",
        );
      }
      if (to >= watchedTo + dayLength) {
        late[from > watchedTo ? "starts" : state === "running" ? "running" : "failures"]++;
        [to, state] = [Math.max(from, watchedTo), "running"];
      }
      if (state === "running") {
        lastRunning.first = Math.min(lastRunning.first, to);
        lastRunning.last = Math.max(lastRunning.last, to);
        lastRunning.units++;
      } else lastFailure = Math.max(lastFailure, to);
      const value = calendar ? (to - from) / dayLength : tidy(to - from);
      const lifeInYears = calendar ? value / 365.25 : years ? value : 0;
      if (lifeInYears > longest.years) longest = { line, years: lifeInYears };
      return [{ value, state }];
    },
    finish() {
      const unlikely = unlikelyDates();
      for (const sentence of unlikely) reading.doubt(sentence);
      if (!calendar) return;
      if (firstOpenLine !== undefined && asOf && isToCome(watchedTo) && !isToCome(latest.time)) {
        reading.doubt(`Rows with no end date count up to ${asOf}, which is in the future.`);
      }
      if (asOf) return noteAsOf(asOf, firstOpenLine !== undefined, late, reading);
      if (firstOpenLine === undefined) {
        const { first, last, units } = lastRunning;
        if (units < 2 || first !== last || lastFailure < last + dayLength) return;
        const day = dayOf(last);
        const message = `Every unit still running was last seen on ${day}, yet some failures are later. That makes the rate seem to rise.`;
        return reading.doubt(message, [{ label: `Count every unit only up to ${day}`, options: { asOf: day } }]);
      }
      const dates = { "The latest date in the data": calendar.latest, Today: Date.now() };
      throw reading.question(
        "no-end-date",
        [
          `Line ${firstOpenLine}: there is no end date. If such units are still running, up to which date were they watched?`,
          ...unlikely,
        ].join(" "),
        Object.entries(dates).map(([label, time]) => {
          const asOf = dayOf(time);
          return { label: `${label}: ${asOf}`, options: { asOf } };
        }),
        firstOpenLine,
      );
    },
  };
}
