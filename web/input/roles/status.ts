// Finds the column that says whether each unit failed.
import { legendAround } from "../cells/legends";
import { saysNone, stateOf } from "../cells/states";
import { type Column, choice, each } from "../columns/column";
import { coverage, evidentCoding } from "../columns/evident-coding";
import { listed } from "../phrases";
import { findCountsByState, refuseCountsBesideTimes } from "./life-table";
import type { Table } from "./table";

/** Such a column is the status however bad its cells, which are then reported by line. */
const isCalledStatus = (column: Column) =>
  /^(status|cnsr|censor(ing)?|event)$/i.test(column.name) ||
  (column.filled === 0 &&
    column.is("status", "failure", "survival", "censor") &&
    !column.is("cause", "date", "time", "remark"));

/** As "Event" over 1, 2, 3, 4, 5. */
const numbersRows = (column: Column) => column.isIndex && column.filled > 4;

const mostOffered = 16;

function canBeStatus(column: Column): boolean {
  if (!column.levels || column.holdsDates) return false;
  return !column.isNumeric || (column.whole && column.max < 100) || column.codedShare > 0.5;
}

export function hasPlainWords(column: Column): boolean {
  const levels = column.values;
  if (column.isNumeric) return false;
  if (column.within("+") || column.within("f", "s") || column.within("f", "c")) {
    return levels.length === 2 || !column.name || column.is("result");
  }
  return levels.some((level) => level.length > 1 && stateOf(level));
}

const named = (column: Column) =>
  column.is("status", "failure", "survival", "censor") && !column.is("cause", "remark", "otherTime");

/** Its words only sound like states: a left eye, a deceased donor. */
export const onlySoundsLikeStatus = (column: Column) =>
  (column.within("left", "right") || /donor/i.test(column.name)) && !named(column) && !column.is("result");

const twoValued = (column: Column) =>
  column.isBinary || column.within("true", "false") || column.within("yes", "no") || column.within("y", "n");

const varies = (column: Column) => !column.name || column.values.length + Math.sign(column.missing) > 1;

/** The value that picks out just the rows that share the longest time, as the run-outs of a test do. */
function markOfLongest(table: Table, column: Column): string | undefined {
  const { time } = table;
  const cells = table.sample(column);
  const isLongest = time ? table.numbers(time).map((value) => value === time.max) : [];
  const mark = cells[isLongest.indexOf(true)];
  const picksOut = cells.every((cell, row) => (cell === mark) === isLongest[row]);
  return isLongest.filter(Boolean).length > 1 && isLongest.includes(false) && picksOut ? mark : undefined;
}

/** Under no name, 1 is taken for failed. It cannot be, if every 1 is at the longest time and every 0 before it. */
function checkUnnamed(table: Table, column: Column): void {
  const { reading, time } = table;
  const { failed, running, swap } = reading.options;
  if (
    column.name ||
    !column.isBinary ||
    failed ||
    running ||
    swap ||
    legendAround(table.surroundingsOf(column).above).size > 0
  )
    return;
  const meaning = (code: string) => ({
    label: `1 means ${code === "1" ? "failed" : "still running"}`,
    options: { columns: { [column.key]: "status" as const }, failed: [code] },
  });
  const ones = table.numbers(time ?? column).filter((_, row) => table.numbers(column)[row] === 1);
  if (time && ones.length > 1 && column.min === 0 && time.min < time.max && ones.every((value) => value === time.max)) {
    throw reading.question("ambiguous-status", `Every 1 in ${column.label} is at the longest time. What does 1 mean?`, [
      meaning("0"),
      meaning("1"),
    ]);
  }
  reading.guess(`Nothing names ${column.label}. It was read as the status, with 1 for failed.`, [meaning("0")]);
}

/** Groups of columns that may be the status, the likeliest group first. */
function candidates(table: Table) {
  const all = table.free(
    (column) =>
      canBeStatus(column) && !column.is("identifier") && !numbersRows(column) && !onlySoundsLikeStatus(column),
  );
  const evident = all.filter((column) => coverage(column, evidentCoding(column, table.surroundingsOf(column))) >= 0.8);
  const unexplained = all.filter((column) => !column.is("group", "count", "entry", "age", "remark"));
  const modes = [...table.allWithRole("mode"), ...unexplained];
  const events = evident.filter((column) => named(column) && column.is("failure"));
  const plain = [
    all.filter((column) => column.is("cnsr")),
    evident.filter((column) => column.is("status")),
    events,
    evident.filter(named),
    evident.filter((column) => !column.is("group") && hasPlainWords(column)),
  ];
  const byName = all.filter((column) => named(column) && (!column.is("time") || column.isBinary));
  const possible = [
    table.columns.filter((column) => !column.role && isCalledStatus(column) && !numbersRows(column)),
    // Failure modes, among which "suspended" or "none" marks the units that had none.
    all.filter((column) => column.values.some((level) => level.length > 2 && stateOf(level) === "running")),
    modes.filter((column) => column.values.some(saysNone) && (column.is("cause") || column.values.length > 2)),
    unexplained.filter((column) => column.is("result") && column.values.length <= 3),
    modes.filter(
      (column) =>
        (column.is("cause") || column.role) &&
        (column.missing > 0 || column.levels?.has("0") || /reason/i.test(column.name)),
    ),
    unexplained.filter((column) => twoValued(column) && varies(column)),
    unexplained.filter(
      (column) => table.free().length === 1 && column.max < 10 && (column.values.length === 2 || column.within("*")),
    ),
    all.filter((column) => !column.is("group") && !column.isNumeric && markOfLongest(table, column) !== undefined),
  ];
  return { plain, events, byName, possible };
}

/** Whether two status columns tell the same story in the rows of the sample. */
export function agree(table: Table, one: Column, other: Column): boolean {
  const states = [one, other].map((column) => {
    const coding = evidentCoding(column, table.surroundingsOf(column));
    return table.sample(column).map((text) => coding.get(text.toLowerCase()));
  });
  return states[0]?.every((state, row) => state !== undefined && state === states[1]?.[row]) ?? false;
}

export const isCalledEvent = (column: Column) => /^(event|fail|dea[dt]|died)\w*$/i.test(column.name);

/** Under a name that says nothing, C and D may be plants, and E and C the arms of a trial. */
function mayBeGroups(column: Column): boolean {
  if (!column.name || column.is("status", "result", "failure", "survival", "censor", "cnsr", "cause")) return false;
  const isUsualPair = column.within("f", "s") || column.within("f", "c") || column.within("d", "a");
  return !isUsualPair && column.values.every((level) => /^[a-z]$/.test(level));
}

const isStatus = (column: Column) =>
  column.is("status", "cnsr") ||
  (column.is("failure") && column.isBinary) ||
  (!column.is("group", "cause") && column.values.length === 2 && hasPlainWords(column) && column.values.every(stateOf));

/** Finds what says whether each unit failed: a status, or counts of failures and suspensions. */
export function findStatus(table: Table): void {
  if (table.withRole("status")) return;
  const twoColumns = table.withRole("failures", "suspensions") && !table.withRole("start");
  if (twoColumns) refuseCountsBesideTimes(table);
  else if (findCountsByState(table, isStatus)) return;

  const { plain, events, byName, possible } = candidates(table);
  // Where the times already tell who failed, only a column that plainly is a status is one.
  const [upper, told] = [table.withRole("upper"), table.tellsStates];
  const groups = [...plain, ...(told ? [] : [byName]), ...(told || upper ? [] : possible)];
  const best = groups.find((group) => group.length > 0) ?? [];
  const [first] = best;
  if (!first) return;
  // Where no name or word points to one column, one question offers them all.
  const isWeak =
    possible.slice(1).includes(best) && coverage(first, evidentCoding(first, table.surroundingsOf(first))) < 1;
  const rest = (isWeak ? possible.flat() : best).filter((column) => column !== first);
  // A status of "active" or "closed" may stand beside the column that records the event.
  const beside = first.is("status") ? events.filter((column) => column !== first && isCalledEvent(column)) : [];
  const rivals = [...new Set([...rest, ...beside])];
  const differing = rivals.filter((other) => !agree(table, first, other));
  if (differing.length > 0) {
    const all = [first, ...differing].slice(0, mostOffered);
    throw table.reading.question(
      "ambiguous-status",
      `Whether a unit failed could be in ${listed(all.map(({ label }) => label))}. Which is it?`,
      [
        ...all.map((column) => choice(`Status in ${column.label}`, [column, "status"])),
        choice("None of these", ...each([first, ...rivals], "covariate")),
      ],
    );
  }
  first.role = "status";
  checkUnnamed(table, first);
  if (mayBeGroups(first)) {
    table.reading.doubt(`${first.label} was read as the status.`, [choice("It names groups", [first, "covariate"])]);
  }
}
