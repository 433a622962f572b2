// Truncation: the age at which watching began, and the refusal of data that is truncated on the right.
import { unitInName } from "../cells/units";
import { plainWords } from "../cells/words";
import { type Column, choice } from "../columns/column";
import { ReadError } from "../reading";
import { durationChoice } from "./one-time";
import { shareAbove, staysBelow } from "./patterns";
import type { Table } from "./table";

/** No person is older, so a greater time is not in years. */
const oldest = 120;

/** Whether an age and a time could be in one unit, and so be added. */
export function mayShareUnit(age: Column, time: Column): boolean {
  const [ageUnit, timeUnit] = [unitInName(age.name), unitInName(time.name)];
  if (ageUnit && timeUnit) return ageUnit === timeUnit;
  const isPersons = age.min > 10 && age.max < oldest;
  return !isPersons || (timeUnit ? timeUnit === "years" : time.max < oldest);
}

function refuseRightTruncation(table: Table, time: Column): void {
  // "tl" and "tr" are SurPyval's names, but without a time they are bounds.
  const [limit] = table.free(
    (column) =>
      (column.is("truncation") || /^t_?r$/i.test(column.name)) &&
      column.numbers > 0 &&
      !column.isBinary &&
      (staysBelow(table, time, column) || /right|upper|^r_?t/i.test(column.name)),
  );
  if (!limit) return;
  const message = `${limit.label} shows right truncation: a unit is in the file only if it failed by that age. Right-truncated data cannot be analysed here, and read as it stands it would make lives seem too short.`;
  throw new ReadError("right-truncation", message);
}

/** "Time", "Hours" or "Time to failure", which beside a bare "Entry" is the age at the end in every textbook. */
const isBare = (time: Column) => time.is("failure") || !plainWords(time.name.replace(/[([].*/, "")).includes(" ");

function namedEntry(table: Table, time: Column): Column | undefined {
  const paired = (column: Column) =>
    (column.is("opening") && time.is("closing")) || (column.is("start") && column.is("age") && time.is("age"));
  const [entry] = table.free((column) => column.holdsTimes && (column.is("entry") || paired(column)));
  // "Entry" may also number the rows.
  return entry?.isIndex && entry.min === 1 && entry.index === 0 ? undefined : entry;
}

/** Finds the ages at which watching began, and asks whether the time beside them counts from new or from then. */
export function findEntry(table: Table): void {
  const time = table.time ?? table.withRole("upper", "failures");
  if (!time || table.withRole("start")) return;
  refuseRightTruncation(table, time);
  const entry = table.withRole("entry") ?? namedEntry(table, time);
  if (!entry && time.role === "duration" && table.kind !== "event")
    throw new ReadError("bad-roles", "Times since entry need a column of ages at entry.");
  if (!entry) return;

  const open = time.role !== "duration" && !time.is("age", "closing");
  const rows = table.numbers(time).length;
  // One or two such rows are slips, to be named by line.
  const late = shareAbove(table, entry, time, true) * rows > Math.max(1.5, rows / 10);
  // A patient's age at entry, beside a time that counts from entry, is a covariate.
  const otherUnit = unitInName(time.name) && entry.min > 10 && entry.max < oldest && !mayShareUnit(entry, time);
  if (open && !entry.chosen && entry.is("age") && (late || otherUnit)) return;
  entry.role = "entry";
  if (!open || time.role !== "time" || (time.chosen && entry.chosen)) return;

  const { reading } = table;
  if (late && !reading.options.skipBadRows) {
    throw reading.question(
      "ambiguous-entry",
      `In many rows ${time.label} is not above ${entry.label}. What does it count from?`,
      [
        durationChoice(entry, time),
        choice(`${entry.label} is no age, and ${time.label} is the whole lifetime`, [entry, "ignore"]),
      ],
    );
  }
  if (entry.max > 0 && (entry.is("age") || time.is("duration") || !isBare(time))) {
    reading.doubt(`${time.label} was read as the age at the end. Does it count from new, or from entry?`, [
      durationChoice(entry, time),
      choice("It counts from new", [entry, "entry"], [time, "time"]),
    ]);
  }
}
