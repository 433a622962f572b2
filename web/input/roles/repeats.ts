// Tables with several rows for one unit: its records, or the events in its history.
import { isMissing } from "../cells/numbers";
import { levelOf } from "../cells/states";
import { type Column, give, kindChoice } from "../columns/column";
import { evidentCoding } from "../columns/evident-coding";
import { isTimeLike } from "./one-time";
import { falls, rises } from "./patterns";
import type { Table } from "./table";
import { holdsUnits } from "./unit";

/** The identifier that tells the most units apart and yet comes again. Where the user has said so, any column may. */
function repeatingName(table: Table): Column | undefined {
  const isName = (column: Column) =>
    column.repeats &&
    (column.names?.size ?? 0) > 1 &&
    !holdsUnits(column) &&
    !column.is("group", "failure") &&
    !/part|model|study/i.test(column.name.replace(/participant/i, ""));
  const [named] = table.free(isName).sort((a, b) => (b.names?.size ?? 0) - (a.names?.size ?? 0));
  const isOfSeveral = table.kind === "record" || table.kind === "event";
  const [other] = table.free(
    (column) =>
      isOfSeveral &&
      column.index === 0 &&
      !column.holdsDates &&
      !column.is("time") &&
      new Set(table.sample(column)).size < 0.8 * table.sample(column).length,
  );
  return table.withRole("id") ?? named ?? other;
}

/** The places in the sample of the rows of each unit that has several. */
function rowsOfUnits(table: Table, id: Column): number[][] {
  const units = new Map<string, number[]>();
  for (const [row, name] of table.sample(id).entries()) if (name) units.set(name, [...(units.get(name) ?? []), row]);
  return [...units.values()].filter((rows) => rows.length > 1);
}

/** Whether each row of the sample is a failure; undefined where its status is not evident. */
function failuresOf(table: Table, status: Column): (boolean | undefined)[] {
  const coding = evidentCoding(status, table.surroundingsOf(status));
  return table
    .sample(status)
    .map((text) => (coding.has(levelOf(text)) ? coding.get(levelOf(text)) !== "running" : undefined));
}

/** Records whose dates lie in different rows, as REDCap's do, and snapshots with one date each. */
export function findDatedRecords(table: Table): void {
  const [id, dates] = [repeatingName(table), table.free((column) => column.holdsDates && !column.is("birth"))];
  if (table.withRole("time", "duration", "lower", "end", "failures") || dates.length === 0) return;
  const isTimed = table.free((column) => isTimeLike(column) && column.holdsTimes).length > 0;
  if (id && !table.kind) {
    const units = rowsOfUnits(table, id);
    const [start, [status]] = [
      dates.find((column) => column.is("start")),
      table.free((column) => column.is("failure", "status") && column.values.length <= 2),
    ];
    const starts = start && table.sample(start);
    const isSpread =
      starts &&
      units.length > 1 &&
      units.every((rows) => rows.filter((row) => !isMissing(starts[row] ?? "")).length < 2);
    const failed = status && dates.length === 1 && !isTimed ? failuresOf(table, status) : [undefined];
    const failsOnce =
      !failed.includes(undefined) && units.every((rows) => rows.filter((row) => failed[row]).length < 2);
    if (isSpread || failsOnce) table.kind = "record";
  }
  if (table.kind !== "record" && table.kind !== "event") return;
  give([id, "id"]);
  if (dates.length === 1 && !isTimed) give([dates[0], "end"]);
}

/** A running total of hours, or the times between failures, may be those of one repaired machine. */
function offerOneMachine(table: Table, time: Column): void {
  const { reading } = table;
  const isOfUnits = table.columns.some(
    (column) => column.is("identifier") && !column.isIndex && column.values.length !== 1,
  );
  if (isOfUnits || table.rows < 4 || time.chosen) return;
  const isOrdered = rises(table.numbers(time));
  const units = kindChoice("Each row is a unit of its own", "unit");
  const counted = table.columns.some((column) => column.isIndex && column.is("failure"));
  if (isOrdered && (time.is("cumulative") || (time.is("total") && counted))) {
    const machine = kindChoice("They are the failures of one repaired machine", "event", [time, "time"]);
    throw reading.question("ambiguous-rows", `${time.label} is a running total. What are the rows?`, [machine, units]);
  }
  if (!time.is("gap") || isOrdered) return;
  const machine = kindChoice("They are one machine's, in order", "event", [time, "duration"]);
  reading.doubt(
    `${time.label} was read as separate lifetimes. If one machine had them in this order, that hides whether it is getting worse.`,
    [machine, units],
  );
}

/** Once times and states are known, decides what rows that share a name are. */
export function findRepeats(table: Table): void {
  const [id, status, { reading }] = [repeatingName(table), table.withRole("status"), table];
  const time = table.withRole("time", "end", "upper", "failures");
  if (table.kind === "event" && time?.is("gap") && !time.chosen) time.role = "duration";
  if (table.kind === "record" || table.kind === "event") give([id, "id"]);
  // With entry ages, the rows are a unit's spells, and each stands for its own stretch of age.
  if (table.kind || !time || table.withRole("entry", "failureCount", "suspensionCount")) return;
  if (!id) return offerOneMachine(table, time);

  const units = rowsOfUnits(table, id);
  const [cells, ages] = [table.sample(time), table.numbers(time)];
  const [states, failed] = [status ? table.sample(status) : [], status ? failuresOf(table, status) : []];
  const isSame = (rows: number[]) => new Set(rows.map((row) => `${cells[row]} ${states[row]}`)).size === 1;
  const areCopies = units.every(isSame) && new Set(units.map(([row = 0]) => cells[row])).size > 1;
  const goOn = units.length > 2 && units.every((rows) => rises(rows.map((row) => ages[row] ?? 0)));
  const areVisits =
    goOn &&
    units.every((rows) =>
      rows.slice(0, -1).every((row, at) => (status ? failed[row] === false : ages[row] === at + 1)),
    );
  if (!table.withRole("count") && (areCopies || areVisits)) {
    table.kind = "record";
    return void give([id, "id"]);
  }
  const choices = [
    kindChoice("They are records of one unit", "record", [id, "id"]),
    kindChoice("They are a repaired machine's events", "event", [id, "id"]),
    kindChoice("Each row is a unit", "unit"),
  ];
  const message = `Several rows have the same ${id.label}.`;
  const endsOnce = (rows: number[]) => rows.every((row, at) => failed[row] === at < rows.length - 1);
  const isLog =
    units.length > 2 &&
    units.slice(0, -1).every((rows) => endsOnce(rows) && falls(rows.map((row) => -(ages[row] ?? 0))));
  if (isLog)
    throw reading.question(
      "ambiguous-rows",
      `${message} What are they?`,
      [1, 0, 2].flatMap((at) => choices[at] ?? []),
    );
  reading.note("repeated-units", `${message} Each row was read as a unit of its own.`, choices);
}
