// Checks the form of a request's data, and copies it.

import * as v from "valibot";
import type { Data, Numbers } from "../../types";
import { grouped } from "../../words/numbers";
import { InputError } from "../input-error";
import { isObject } from "./schemas";

export const MOST_ROWS = 2_000_000;

/** A private copy, so that a caller's later edits cannot reach work under way or a result's `request`. */
function copied(name: string, column: unknown, rows?: number): Numbers {
  const { length } = (isObject(column) ? column : {}) as Partial<Numbers>;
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
      `The data's "${name}" has ${grouped(length)} values, but there are ${grouped(rows)} rows.`,
    );
  }
  return Array.isArray(column) || column instanceof Float64Array ? column.slice() : Array.from(column as Numbers);
}

function copiedModes(column: unknown, rows: number): string[] {
  const modes: unknown[] = Array.from(copied("mode", column, rows));
  const bad = modes.findIndex((mode) => typeof mode !== "string");
  if (bad < 0) return modes as string[];
  throw new InputError(
    "bad-mode",
    `Row ${bad + 1}: the mode is ${shown(modes[bad])}, but must be text ("" for a unit still running).`,
  );
}

function copiedData(given: Record<string, unknown>): Data {
  const hasBounds = given.lower !== undefined || given.upper !== undefined;
  if (hasBounds === (given.time !== undefined) || (hasBounds && given.status !== undefined)) {
    throw new InputError(
      "bad-data",
      'The data needs either "time" (with "status", if any unit is still running) or "lower" and "upper".',
    );
  }
  const known = ["time", "status", "lower", "upper", "entry", "count", "covariates", "mode", "start", "system"];
  const stray = Object.keys(given).find((key) => given[key] !== undefined && !known.includes(key));
  if (stray) {
    // Ignoring a misspelt "status" would count every running unit as failed.
    throw new InputError("bad-data", `The data has an unknown field "${stray}". It can have ${known.join(", ")}.`);
  }
  const first = hasBounds ? "lower" : "time";
  const data: Record<string, unknown> = { [first]: copied(first, given[first]) };
  const rows = (data[first] as Numbers).length;
  if (rows === 0) throw new InputError("empty", "There is no data: give at least one time.");
  for (const name of [hasBounds ? "upper" : "status", "entry", "count", "start", "system"]) {
    if (given[name] !== undefined || name === "upper") data[name] = copied(name, given[name], rows);
  }
  if (given.mode !== undefined) data.mode = copiedModes(given.mode, rows);
  if (given.covariates) {
    if (!isObject(given.covariates))
      throw new InputError("bad-data", `The data's "covariates" must be an object of columns.`);
    data.covariates = Object.fromEntries(
      Object.entries(given.covariates).map(([name, column]) => [name, copied(name, column, rows)]),
    );
  }
  return data as Data;
}

/** Checks the data's form; `observationsOf` checks its values. */
export const dataSchema = v.pipe(
  v.custom<Record<string, unknown>>(
    (value) => isObject(value) && !("length" in value),
    "an object such as { time: [7, 34, 74], status: [1, 1, 0] }",
  ),
  v.transform(copiedData),
);

/** A user's value as an error quotes it. A number keeps every digit, since its last one can be the fault. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint") return `${value}n`;
  return isObject(value) ? "an object" : String(value);
}
