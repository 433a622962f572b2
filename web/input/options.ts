// Checks the options of `readData`.

import * as v from "valibot";
import { ReadError } from "./reading";
import { carriedOptions, columnRoles, type ReadOptions, rowKinds, type Schema } from "./types";

const whole = (least: number) => v.pipe(v.number(), v.integer(), v.minValue(least));

/** Valibot's own record passes over keys such as `__proto__`, which a column may be called. */
const recordOf = (value: v.GenericSchema, expected: string) =>
  v.custom(
    (input) =>
      typeof input === "object" &&
      input !== null &&
      !Array.isArray(input) &&
      Object.values(input).every((item) => v.is(value, item)),
    `expected an object whose values are ${expected}`,
  );

const positive = v.pipe(v.number(), v.finite(), v.gtValue(0));
const decimal = v.picklist([".", ","]);
const dateOrder = v.picklist(["dmy", "mdy", "ymd"]);
const role = v.picklist(columnRoles);
const state = v.picklist(["failed", "running", "before", "remaining"]);

const choices = v.strictObject({
  rows: v.picklist(rowKinds),
  sheet: v.union([v.string(), whole(1)]),
  encoding: v.string(),
  delimiter: v.pipe(v.string(), v.regex(/^(?:[^"\r\n\d]| {2})$/, "expected one character")),
  decimal,
  dateOrder,
  layout: v.picklist(["table", "list"]),
  header: whole(0),
  columns: recordOf(role, `among ${columnRoles.join(", ")}`),
  cuts: recordOf(v.pipe(v.number(), v.finite()), "numbers"),
  failed: v.array(v.string()),
  running: v.array(v.string()),
  swap: v.boolean(),
  where: recordOf(v.string(), "text"),
  skipLines: v.array(whole(1)),
  skipBadRows: v.boolean(),
  zeroBefore: positive,
  asOf: v.pipe(v.string(), v.isoDate("expected a date such as 2024-12-31")),
  since: v.pipe(v.string(), v.isoDate("expected a date such as 2020-01-01")),
  watchedTo: v.union([positive, v.literal("last")], 'expected an age, or "last"'),
  firstOnly: v.boolean(),
  periods: v.picklist(["ending", "starting", "exact"]),
  cumulative: v.boolean(),
  population: v.pipe(whole(1), v.safeInteger()),
  atRisk: v.array(v.string()),
  exposureScale: positive,
} satisfies Record<Exclude<keyof ReadOptions, "schema">, v.GenericSchema>);

const some = <Entries extends v.ObjectEntries>(entries: Entries) => v.partial(v.object(entries)).entries;
const form = v.picklist(["initial", "hazard", "incidence"]);
const column = {
  decimal,
  cut: v.number(),
  where: v.string(),
  isMode: v.boolean(),
  namesRows: v.boolean(),
  scale: positive,
  form,
};
const periods = v.object({ label: v.picklist(["ending", "starting"]), width: v.optional(positive) });
const watch = v.object({ line: whole(1), first: whole(0), last: v.number(), unseen: whole(0) });

/** A schema may come from a link, so it is checked as any option is. */
const schema: v.GenericSchema<Schema> = v.strictObject({
  rows: choices.entries.rows,
  columns: v.array(v.strictObject({ name: v.string(), role, ...some(column) })),
  delimiter: v.pipe(v.string(), v.minLength(1), v.maxLength(2)),
  firstLine: whole(1),
  leftOut: v.array(whole(1)),
  ...some({
    ...v.pick(choices, carriedOptions as ["sheet"]).entries,
    allowsRemarks: v.boolean(),
    blocks: v.array(v.object({ line: whole(1), name: v.string(), role: v.optional(role) })),
    isList: v.boolean(),
    cohorts: v.object({
      periods: v.array(whole(0)),
      ages: v.optional(v.array(v.number())),
      starts: v.optional(v.array(v.tuple([whole(1), v.number()]))),
      watches: v.array(watch),
    }),
    states: v.array(v.tuple([v.string(), state])),
    marks: v.object({ failed: v.string(), unmarked: state }),
    hasOneUnitPerRow: v.boolean(),
    dates: v.object({
      order: dateOrder,
      perDay: positive,
      notDates: v.array(v.tuple([v.number(), v.number()])),
      areWritten: v.boolean(),
    }),
    unit: v.string(),
    periods: v.union([v.literal("exact"), periods]),
    bands: periods,
  }),
});

const readOptions = v.partial(v.strictObject({ ...choices.entries, schema }));

export function checkOptions(options: ReadOptions): void {
  const issue = v.safeParse(readOptions, options).issues?.[0];
  if (!issue) return;
  const name = issue.path?.[0]?.key;
  if (name === undefined) throw new ReadError("bad-option", "The read options must be an object.");
  const cause = issue.type === "strict_object" ? "there is no such option" : issue.message;
  throw new ReadError("bad-option", `The read option “${name}” cannot be used: ${cause}.`);
}
