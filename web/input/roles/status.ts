import { stateOf } from "../cells/states";
import { type Column, choice, each } from "../columns/column";
import { coverage, evidentCoding } from "../columns/evident-coding";
import { listed } from "../phrases";
import { findCountsByState } from "./life-table";
import type { Table } from "./table";

/** Such a column is the status however bad its cells, which are then reported by line. */
const isCalledStatus = (column: Column) =>
  /^(status|cnsr|censor(ing)?|event)$/i.test(column.name) ||
  (column.filled === 0 &&
    column.is("status", "failure", "survival", "censor") &&
    !column.is("cause", "date", "time", "remark"));

function canBeStatus(column: Column): boolean {
  if (!column.levels || column.holdsDates) return false;
  return !column.isNumeric || (column.whole && column.max < 100) || column.codedShare > 0.5;
}

function hasPlainWords(column: Column): boolean {
  const levels = column.values;
  if (column.isNumeric) return false;
  if (column.within("+") || column.within("f", "s") || column.within("f", "c")) {
    return levels.length === 2 || !column.name || column.is("result");
  }
  return levels.some((level) => level.length > 1 && stateOf(level));
}

const named = (column: Column) =>
  column.is("status", "failure", "survival", "censor") && !column.is("cause", "remark", "otherTime");

const twoValued = (column: Column) =>
  column.isBinary || column.within("true", "false") || column.within("yes", "no") || column.within("y", "n");

/** Groups of columns that may be the status, the likeliest group first. */
function candidates(table: Table) {
  const all = table.free((column) => canBeStatus(column) && !column.is("identifier"));
  const evident = all.filter((column) => coverage(column, evidentCoding(column, table.titles)) >= 0.8);
  const unexplained = all.filter((column) => !column.is("group", "count", "entry", "age", "remark"));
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
    table.columns.filter((column) => !column.role && isCalledStatus(column)),
    // Failure modes, among which "suspended" or "none" marks the units that had none.
    all.filter((column) => column.values.some((level) => level.length > 2 && stateOf(level) === "running")),
    unexplained.filter((column) => column.is("result") && column.values.length <= 3),
    unexplained.filter(
      (column) => column.is("cause") && (column.missing > 0 || column.levels?.has("0") || /reason/i.test(column.name)),
    ),
    unexplained.filter(
      (column) => twoValued(column) && (!column.name || column.values.length + Math.sign(column.missing) > 1),
    ),
    unexplained.filter(
      (column) => table.free().length === 1 && column.max < 10 && (column.values.length === 2 || column.within("*")),
    ),
  ];
  return { plain, events, byName, possible };
}

/** Whether two status columns tell the same story in the rows of the sample. */
function agree(table: Table, one: Column, other: Column): boolean {
  const states = [one, other].map((column) => {
    const coding = evidentCoding(column, table.titles);
    return table.sample(column).map((text) => coding.get(text.toLowerCase()));
  });
  return states[0]?.every((state, row) => state !== undefined && state === states[1]?.[row]) ?? false;
}

/** Finds what says whether each unit failed: a status, or counts of failures and suspensions. */
export function findStatus(table: Table): void {
  if (table.withRole("status")) return;
  const twoColumns = table.withRole("failures", "suspensions") && !table.withRole("start");
  if (!twoColumns && findCountsByState(table)) return;

  const { plain, events, byName, possible } = candidates(table);
  // Where the times already tell who failed, only a column that plainly is a status is one.
  const upper = table.withRole("upper");
  const told =
    table.withRole("failures", "suspensions") ||
    (upper && upper.missing + upper.infinite > 0) ||
    table.withRole("time")?.otherTimes;
  const groups = [...plain, ...(told ? [] : [byName]), ...(told || upper ? [] : possible)];
  const [first, ...rest] = groups.find((group) => group.length > 0) ?? [];
  if (!first) return;
  // A status of "active" or "closed" may stand beside the column that records the event.
  const rivals = [
    ...rest,
    ...(first.is("status")
      ? events.filter((column) => column !== first && /^(event|fail|dea[dt]|died)\w*$/i.test(column.name))
      : []),
  ];
  const differing = rivals.filter((other) => !agree(table, first, other));
  if (differing.length > 0) {
    const all = [first, ...differing].slice(0, 8);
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
}
