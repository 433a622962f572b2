// Checks the options of `readData`.

import * as v from "valibot";
import { ReadError } from "./reading";
import { columnRoles, type ReadOptions } from "./types";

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

const schema = v.partial(
  v.strictObject({
    sheet: v.union([v.string(), whole(1)]),
    encoding: v.string(),
    delimiter: v.pipe(v.string(), v.regex(/^(?:[^"\r\n\d]| {2})$/, "expected one character")),
    decimal: v.picklist([".", ","]),
    dateOrder: v.picklist(["dmy", "mdy", "ymd"]),
    layout: v.picklist(["table", "list"]),
    header: whole(0),
    columns: recordOf(v.picklist(columnRoles), `among ${columnRoles.join(", ")}`),
    failed: v.array(v.string()),
    running: v.array(v.string()),
    swap: v.boolean(),
    where: recordOf(v.string(), "text"),
    skipLines: v.array(whole(1)),
    skipBadRows: v.boolean(),
    zeroBefore: v.pipe(v.number(), v.finite(), v.gtValue(0)),
    asOf: v.pipe(v.string(), v.isoDate("expected a date such as 2024-12-31")),
    periods: v.picklist(["ending", "starting", "exact"]),
    cumulative: v.boolean(),
  } satisfies Record<keyof ReadOptions, v.GenericSchema>),
);

export function checkOptions(options: ReadOptions): void {
  const issue = v.safeParse(schema, options).issues?.[0];
  if (!issue) return;
  const name = issue.path?.[0]?.key;
  if (name === undefined) throw new ReadError("bad-option", "The read options must be an object.");
  const cause = issue.type === "strict_object" ? "there is no such option" : issue.message;
  throw new ReadError("bad-option", `The read option “${name}” cannot be used: ${cause}.`);
}
