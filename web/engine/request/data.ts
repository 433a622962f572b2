import * as v from "valibot";
import { grouped } from "../grouped";
import { InputError } from "../input-error";
import type { Data, Numbers } from "../types";

export const MOST_ROWS = 2_000_000;
const MOST_UNITS = 1e12;
const [LEAST_TIME, GREATEST_TIME] = [1e-300, 1e300];

/** Rows as the core takes them. `entry` and `count` are empty where the data has none. */
export type Observations = {
  lower: Float64Array;
  upper: Float64Array;
  entry: Float64Array;
  count: Float64Array;
  covariates: Float64Array[];
};

/** A private copy, so that a caller's later edits cannot reach work under way or a result's `request`. */
function copied(name: string, column: unknown, rows?: number): Numbers {
  const { length } = (typeof column === "object" && column !== null ? column : {}) as Partial<Numbers>;
  if (length === undefined || !Number.isSafeInteger(length))
    throw new InputError("bad-data", `The data's "${name}" must be a list.`);
  if (length > MOST_ROWS) {
    throw new InputError(
      "too-many-rows",
      `The data has more than ${grouped(MOST_ROWS)} rows. Merge equal rows with "count".`,
    );
  }
  if (rows !== undefined && length !== rows) {
    throw new InputError(
      "mismatched-lengths",
      `The data's "${name}" has ${length} values, but there are ${rows} rows.`,
    );
  }
  return Array.isArray(column) || column instanceof Float64Array ? column.slice() : Array.from(column as Numbers);
}

function copiedData(given: Record<string, unknown>): Data {
  const hasBounds = given.lower !== undefined || given.upper !== undefined;
  if (hasBounds === (given.time !== undefined) || (hasBounds && given.status !== undefined)) {
    throw new InputError(
      "bad-data",
      'The data needs either "time" (with "status", if any unit is still running) or "lower" and "upper".',
    );
  }
  const known = ["time", "status", "lower", "upper", "entry", "count", "covariates"];
  const stray = Object.keys(given).find((key) => given[key] !== undefined && !known.includes(key));
  if (stray) {
    // Ignoring a misspelt "status" would count every running unit as failed.
    throw new InputError("bad-data", `The data has an unknown field "${stray}". It can have ${known.join(", ")}.`);
  }
  const first = hasBounds ? "lower" : "time";
  const data: Record<string, unknown> = { [first]: copied(first, given[first]) };
  const rows = (data[first] as Numbers).length;
  if (rows === 0) throw new InputError("empty", "There is no data: give at least one time.");
  for (const name of [hasBounds ? "upper" : "status", "entry", "count"]) {
    if (given[name] !== undefined || name === "upper") data[name] = copied(name, given[name], rows);
  }
  if (given.covariates !== undefined && given.covariates !== null) {
    data.covariates = Object.fromEntries(
      Object.entries(given.covariates).map(([name, column]) => [name, copied(name, column, rows)]),
    );
  }
  return data as Data;
}

/** Checks the data's form; `observationsOf` checks its values. */
export const dataSchema = v.pipe(
  v.custom<Record<string, unknown>>(
    (value) => typeof value === "object" && value !== null && !("length" in value),
    "an object such as { time: [7, 34, 74], status: [1, 1, 0] }",
  ),
  v.transform(copiedData),
);

export function rowError(row: number, code: string, cause: string): InputError {
  return new InputError(code, `Row ${row + 1}: ${cause}.`);
}

export function shown(value: unknown): string {
  return typeof value === "string"
    ? JSON.stringify(value.slice(0, 40))
    : typeof value === "object" && value !== null
      ? "an object"
      : String(value);
}

function timeIn(column: Numbers, row: number, what: string): number {
  const time = column[row];
  if (typeof time === "number" && ((time >= LEAST_TIME && time <= GREATEST_TIME) || time === 0)) return time + 0;
  if (typeof time !== "number" || Number.isNaN(time))
    throw rowError(row, "not-a-number", `the ${what} is ${shown(time)}, which is not a number`);
  if (time < 0) throw rowError(row, "negative-time", `the ${what} is negative (${time})`);
  throw rowError(row, "time-out-of-range", `the ${what} (${time}) must lie between ${LEAST_TIME} and ${GREATEST_TIME}`);
}

function readEnds(data: Data, { lower, upper }: Observations): void {
  for (let row = 0; row < lower.length; row++) {
    let from: number;
    let to: number;
    if ("time" in data) {
      const status: unknown = data.status ? data.status[row] : 1;
      if (status !== 1 && status !== 0 && typeof status !== "boolean") {
        throw rowError(
          row,
          "bad-status",
          `the status is ${shown(status)}, but must be 1 (failed) or 0 (still running)`,
        );
      }
      from = timeIn(data.time, row, "time");
      to = status ? from : Infinity;
    } else {
      from = timeIn(data.lower, row, "lower end");
      to = data.upper[row] === Infinity ? Infinity : timeIn(data.upper, row, "upper end");
      if (from > to) throw rowError(row, "lower-above-upper", `lower (${from}) is greater than upper (${to})`);
    }
    if (to === 0) {
      throw rowError(
        row,
        "zero-time",
        "a failure at time zero has no likelihood under a lifetime law. Give it as an interval from 0 to the first time that could have been recorded, or leave it out",
      );
    }
    lower[row] = from;
    upper[row] = to;
  }
}

/** Checked rows, without covariates. */
export function observationsOf(data: Data): Observations {
  const rows = ("time" in data ? data.time : data.lower).length;
  const column = (wanted: unknown) => new Float64Array(wanted ? rows : 0);
  const observations = {
    lower: column(true),
    upper: column(true),
    entry: column(data.entry),
    count: column(data.count),
    covariates: [],
  };
  readEnds(data, observations);
  for (let row = 0; data.entry && row < rows; row++) {
    const entry = timeIn(data.entry, row, "entry age");
    if (entry >= (observations.upper[row] as number) || ("time" in data && entry > (data.time[row] as number))) {
      throw rowError(
        row,
        "entry-not-before-time",
        `the entry age (${entry}) is not before the time, so the unit was never at risk`,
      );
    }
    observations.entry[row] = entry;
  }
  for (let row = 0; data.count && row < rows; row++) {
    const count = data.count[row] as number;
    if (!Number.isInteger(count) || count < 0)
      throw rowError(row, "bad-count", `the count is ${shown(count)}, but must be a whole number, 0 or more`);
    observations.count[row] = count;
  }
  if (unitsIn(observations) > MOST_UNITS)
    throw new InputError("too-many-units", `The counts add up to more than ${MOST_UNITS.toExponential()}.`);
  const isInformative = (lower: number, row: number) =>
    observations.count[row] !== 0 && (lower > (observations.entry[row] ?? 0) || observations.upper[row] !== Infinity);
  if (!observations.lower.some(isInformative))
    throw new InputError("empty", "There is no data: no unit was watched for any length of time.");
  return observations;
}

export function unitsIn({ lower, count }: Observations): number {
  return count.length > 0 ? count.reduce((sum, units) => sum + units, 0) : lower.length;
}
