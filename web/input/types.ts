// The reader's public types.

import type { Choice } from "../engine/input-error";
import type { Data, Notice } from "../types/common";

export const columnRoles = [
  "time",
  "status",
  "count",
  "entry",
  "duration",
  "lower",
  "upper",
  "failures",
  "suspensions",
  "failureCount",
  "suspensionCount",
  "exposure",
  "start",
  "end",
  "mode",
  "covariate",
  "ignore",
] as const;

/**
 * `failures` and `suspensions` hold times or dates; `start` and `end` hold dates, or readings of one clock. `duration`
 * counts from the age at `entry`. `exposure` is the time at risk within each band of age.
 */
export type ColumnRole = (typeof columnRoles)[number];
/** The roles that several columns can have at once. */
export const repeatableRoles: readonly ColumnRole[] = [
  "covariate",
  "ignore",
  "failureCount",
  "suspensionCount",
  "exposure",
];
export type DateOrder = "dmy" | "mdy" | "ymd";

/** Plain JSON, since links store it. Whatever is left out is worked out from the file. */
export type ReadOptions = {
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string | number;
  /** Such as "windows-1251". */
  encoding?: string;
  /** One character; " " stands for any run of blanks. */
  delimiter?: string;
  decimal?: "." | ",";
  dateOrder?: DateOrder;
  /** "list": every value is a time, however the values are arranged. */
  layout?: "table" | "list";
  /** The line that holds the header; 0 if none does. */
  header?: number;
  /** Roles, by a column's name or by its number from 1. */
  columns?: Record<string, ColumnRole>;
  /** Values of the status column that mean failed; "" is an empty cell. If given alone, all others mean running. */
  failed?: string[];
  /** Values that mean still running. If given alone, all others mean failed. */
  running?: string[];
  /** Exchange failed and still running, after all else. */
  swap?: boolean;
  /** Keep only the rows that have these values in these columns. */
  where?: Record<string, string>;
  /** Lines to leave out. */
  skipLines?: number[];
  /** Leave out each row that cannot be read, and say so in a note. */
  skipBadRows?: boolean;
  /** Read a failure at time 0 as a failure at some time before this one. */
  zeroBefore?: number;
  /** The date (year-month-day) up to which units were watched: those with no end date, or a later one, were running. */
  asOf?: string;
  /** What a failure at time 3 is: within the period that ends at 3, within the one that starts at 3, or exactly at 3. */
  periods?: "ending" | "starting" | "exact";
  /** Whether the rows of a warranty triangle hold running totals. */
  cumulative?: boolean;
};

/** A guess, or rows left out. Each of `choices` holds all the options that give another reading. */
export type ReadNote = Notice & { choices?: Choice<ReadOptions>[] };

const doubtCodes = ["doubt", "whole-periods", "possible-total", "uncounted", "repeated-units", "hidden-rows"];

/** Whether the answer could change with what the note tells of, so that it belongs beside the answer. */
export const isDoubt = ({ code }: Notice) => doubtCodes.includes(code);

/** The first rows as they were split. `key` names the column in `ReadOptions.columns`. */
export type Preview = {
  columns: { key: string; name: string; role: ColumnRole }[];
  rows: { line: number; cells: string[] }[];
};

export type ReadResult = {
  /** In the time and status form whenever that can hold the rows. */
  data: Data;
  /** Each guess that was made, and each row that was left out. */
  notes: ReadNote[];
  /** The unit of time, where the file gives one. */
  unit?: string;
  /** Units, not rows. `inIntervals` counts those of the failed whose time is known only within bounds. */
  counts: { failed: number; running: number; inIntervals: number };
  /** A list of times has none. */
  preview?: Preview;
  /** For a workbook: the sheet that was read, and all that it has. */
  workbook?: { sheet: string; sheets: string[] };
};
