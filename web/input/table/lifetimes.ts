import { dateReadings, dayLength, isoDate } from "../cells/dates";
import { type DecimalMark, isInfinite, isMissing } from "../cells/numbers";
import type { State } from "../cells/states";
import type { Time } from "../cells/times";
import type { Column } from "../columns/column";
import { quoted } from "../phrases";
import { inYears } from "../roles/dates";
import type { Table } from "../roles/table";
import { BadRow } from "../rows/bad-row";
import type { Rows } from "../rows/rows";
import { Calendar } from "./calendar";

/** The lifetimes in one row, given what its status says. A time without a state is a failure. */
export type LifetimeReader = { read(cells: string[], state: State | undefined, line: number): Time[]; finish?(): void };

type MarkOf = (column: Column) => DecimalMark;

const cellOf = (cells: string[], column?: Column) => (column && cells[column.index]) ?? "";

function timeReader(column: Column, rows: Rows, markOf: MarkOf): LifetimeReader {
  const mark = markOf(column);
  return {
    read(cells, state) {
      const time = rows.times.read(cellOf(cells, column), mark);
      if (time.state === "running" && state === "failed") {
        throw new BadRow(
          "conflict",
          `${quoted(cellOf(cells, column))} is marked as still running, but the status says failed`,
        );
      }
      time.state ??= state;
      return [time];
    },
  };
}

function boundsReader(lower: Column, upper: Column, rows: Rows, markOf: MarkOf): LifetimeReader {
  const [lowerMark, upperMark] = [markOf(lower), markOf(upper)];
  let noted = false;
  return {
    read(cells, state) {
      const [from, to] = [cellOf(cells, lower), cellOf(cells, upper)];
      const [noLower, noUpper] = [isMissing(from) || /^-inf/i.test(from), isMissing(to) || isInfinite(to)];
      if (noLower && noUpper) throw new BadRow("missing-time", "both bounds are missing");
      if (noUpper && state === "failed")
        throw new BadRow("conflict", "the status says failed, but there is no upper bound");
      if (noLower && !noted) {
        rows.reading.note("open-bounds", "A row with no lower bound failed at some time before its upper bound.");
        noted = true;
      }
      const value = noLower ? 0 : rows.times.read(from, lowerMark, "lower bound").value;
      return [{ value, upper: noUpper ? Infinity : rows.times.read(to, upperMark, "upper bound").value, state }];
    },
  };
}

/** Failures and suspensions side by side are separate units, unless a status, a count or a serial number makes the row one. */
function twoColumnReader(table: Table, rows: Rows, markOf: MarkOf): LifetimeReader {
  const sides = (
    [
      ["failures", "failed"],
      ["suspensions", "running"],
    ] as const
  ).flatMap(([role, state]) => {
    const column = table.withRole(role);
    return column ? [{ column, state, mark: markOf(column) }] : [];
  });
  const single = table.columns.some(
    (column) => column.role === "count" || (column.is("identifier") && !column.isIndex && !column.chosen),
  );
  return {
    read(cells, status) {
      let filled = sides.filter(({ column }) => !isMissing(cellOf(cells, column)));
      if (status) filled = filled.filter(({ state }) => state === status);
      if (filled.length === 0) throw new BadRow("missing-time", "the time is missing");
      if (filled.length > 1 && single)
        throw new BadRow("conflict", "one unit has both a time of failure and a time of suspension");
      return filled.map(({ column, state, mark }) => ({ state, ...rows.times.read(cellOf(cells, column), mark) }));
    },
  };
}

const shortYears = "Years with two digits were read as 1950 to 2049. Write earlier years of birth in full.";

/** The time from a start to an end: dates, or readings of a meter. */
function spanReader(table: Table, start: Column, rows: Rows, markOf: MarkOf): LifetimeReader {
  const { reading } = table;
  const [end, failure, lastSeen] = (["end", "failures", "suspensions"] as const).map((role) => table.withRole(role));
  const columns = [start, end, failure, lastSeen].flatMap((column) => column ?? []);
  const years = inYears(columns);
  if (years) reading.note("serial-dates", "Dates written as numbers were read as years.");
  const calendar = !years && columns.some((column) => column.holdsDates) ? new Calendar(columns, reading) : undefined;
  const marks = new Map(columns.map((column) => [column, calendar ? "." : markOf(column)]));
  const read = (cells: string[], column: Column | undefined, what: string, from?: number) => {
    const text = cellOf(cells, column);
    if (calendar) return calendar.read(text, what, from);
    return column && !isMissing(text) ? rows.times.read(text, marks.get(column) ?? ".", what).value : undefined;
  };
  const shortBirths =
    start.is("birth") && table.sample(start).some((text) => dateReadings(text) && !/\d{4}/.test(text));
  if (shortBirths) reading.doubt(shortYears);
  const { asOf } = reading.options;
  let firstOpenLine: number | undefined;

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
        [to, state] = [Date.parse(asOf), "running"];
      }
      if (to < from) {
        const [first, last] = [from, to].map((time) => (calendar ? isoDate(time) : time));
        throw new BadRow(
          "negative-time",
          `the end, ${last}, is before the start, ${first}, so the time is negative`,
          shortBirths ? shortYears : "",
        );
      }
      // Rounding undoes the noise that subtraction leaves in the last digits.
      return [{ value: calendar ? (to - from) / dayLength : Number((to - from).toPrecision(12)), state }];
    },
    finish() {
      if (firstOpenLine === undefined || !calendar) return;
      if (asOf) return reading.note("as-of", `Units with no end date count as still running on ${asOf}.`);
      const dates = { "The latest date in the data": calendar.latest, Today: Date.now() };
      throw reading.question(
        "no-end-date",
        `Line ${firstOpenLine}: there is no end date. If such units are still running, up to which date were they watched?`,
        Object.entries(dates).map(([label, time]) => {
          const asOf = isoDate(time).slice(0, 10);
          return { label: `${label}: ${asOf}`, options: { asOf } };
        }),
        firstOpenLine,
      );
    },
  };
}

export function lifetimeReader(table: Table, rows: Rows, markOf: MarkOf): LifetimeReader {
  const [time, lower, upper, start] = (["time", "lower", "upper", "start"] as const).map((role) =>
    table.withRole(role),
  );
  if (time) return timeReader(time, rows, markOf);
  if (lower && upper) return boundsReader(lower, upper, rows, markOf);
  return start ? spanReader(table, start, rows, markOf) : twoColumnReader(table, rows, markOf);
}
