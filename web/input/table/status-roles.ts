import { stateOf } from "../cells/states";
import { listed } from "../phrases";
import { ReadError } from "../reading";
import type { Column } from "./column";
import { coverage, evidentCoding } from "./status";
import type { Table } from "./table";
import { isBinary } from "./time-roles";

const codedShare = (column: Column) =>
  ["0", "1", "2"].reduce((sum, level) => sum + (column.levels?.get(level)?.count ?? 0), 0) / column.filled;

/** A life table: how many failed, and how many were taken off test, at each time. */
function findCountsByState(table: Table): boolean {
  const counts = (column: Column) =>
    column.isNumeric && column.whole && !column.is("time", "cause", "atRisk", "cnsr", "otherTime");
  const [cumulative] = table.free((column) => counts(column) && column.is("failure") && column.is("cumulative"));
  const single = (column: Column) => counts(column) && !column.is("cumulative");
  const failures = table.withRole("failureCount") ?? table.free((column) => single(column) && column.is("failure"))[0];
  const suspensions =
    table.withRole("suspensionCount") ??
    table.free((column) => single(column) && column !== failures && column.is("survival", "censor"))[0];
  if (cumulative && !failures) {
    const message = `${cumulative.label} is a running total. Give the number that failed at each time instead.`;
    throw new ReadError("cumulative-counts", message);
  }

  const both = [failures, suspensions].flatMap((column) => column ?? []);
  const several = (column: Column) => column.max > 1 && (column.is("plural") || codedShare(column) < 0.5);
  const pair =
    both.length === 2 && (both.some((column) => column.max > 1) || both.every((column) => column.is("plural")));
  // Beside a status, "Number of events" is a covariate, and "Number failed or suspended" the count.
  const status = table.free(
    (column) => !both.includes(column) && (column.is("status", "cnsr") || (column.is("failure") && isBinary(column))),
  )[0];
  if (!both.some(({ chosen }) => chosen) && (status || !failures || !(pair || several(failures)))) return false;
  const [atRisk] = table.free((column) => column.isNumeric && column.is("atRisk"));
  if (atRisk && !suspensions) {
    const message = `The units in ${atRisk.label} that did not fail would go uncounted. Add a column of numbers censored or, if each unit was inspected once, give lower and upper bounds with counts.`;
    throw new ReadError("bad-roles", message);
  }
  if (failures) failures.role = "failureCount";
  if (suspensions) suspensions.role = "suspensionCount";
  return true;
}

/** Such a column is the status however bad its cells, which are then reported by line. */
const isCalledStatus = (column: Column) =>
  /^(status|cnsr|censor(ing)?|event)$/i.test(column.name) ||
  (column.filled === 0 &&
    column.is("status", "failure", "survival", "censor") &&
    !column.is("cause", "date", "time", "remark"));

function canBeStatus(column: Column): boolean {
  if (!column.levels || column.holdsDates) return false;
  return !column.isNumeric || (column.whole && column.max < 100) || codedShare(column) > 0.5;
}

function hasPlainWords(table: Table, column: Column): boolean {
  const levels = [...(column.levels?.keys() ?? [])];
  if (column.isNumeric || coverage(column, evidentCoding(column, table.titles)) < 0.8) return false;
  if (column.within("+") || column.within("f", "s") || column.within("f", "c")) {
    return levels.length === 2 || !column.name || column.is("result");
  }
  return levels.some((level) => level.length > 1 && stateOf(level));
}

/** Groups of columns that may be the status, the likeliest group first. */
function candidates(table: Table): Column[][] {
  const all = table.free((column) => canBeStatus(column) && !column.is("identifier"));
  const named = (column: Column) =>
    column.is("status", "failure", "survival", "censor") && !column.is("cause", "remark", "otherTime");
  const evident = (column: Column) => coverage(column, evidentCoding(column, table.titles)) >= 0.8;
  const twoValued = (column: Column) =>
    isBinary(column) || column.within("true", "false") || column.within("yes", "no") || column.within("y", "n");
  const unexplained = all.filter((column) => !column.is("group", "count", "entry", "age", "remark"));
  return [
    all.filter((column) => column.is("cnsr")),
    all.filter((column) => column.is("status") && evident(column)),
    all.filter((column) => named(column) && evident(column) && column.is("failure")),
    all.filter((column) => named(column) && evident(column)),
    all.filter((column) => !column.is("group") && hasPlainWords(table, column)),
    all.filter((column) => named(column) && (!column.is("time") || isBinary(column))),
    table.columns.filter((column) => !column.role && isCalledStatus(column)),
    // Failure modes, among which "suspended" or "none" marks the units that had none.
    all.filter((column) =>
      [...(column.levels?.keys() ?? [])].some((level) => level.length > 2 && stateOf(level) === "running"),
    ),
    unexplained.filter((column) => column.is("result") && (column.levels?.size ?? 0) <= 3),
    unexplained.filter(
      (column) => column.is("cause") && (column.missing > 0 || column.levels?.has("0") || /reason/i.test(column.name)),
    ),
    unexplained.filter(
      (column) => twoValued(column) && (!column.name || (column.levels?.size ?? 0) + Math.sign(column.missing) > 1),
    ),
    unexplained.filter(
      (column) => table.free().length === 1 && column.max < 10 && (column.levels?.size === 2 || column.within("*")),
    ),
  ];
}

/** Whether two status columns tell the same story in the rows of the sample. */
function agree(table: Table, one: Column, other: Column): boolean {
  const states = [one, other].map((column) => {
    const coding = evidentCoding(column, table.titles);
    return table.layout.sample.map(({ cells }) => coding.get(cells[column.index]?.toLowerCase() ?? ""));
  });
  return states[0]?.every((state, row) => state !== undefined && state === states[1]?.[row]) ?? false;
}

/** Finds what says whether each unit failed: a status, or counts of failures and suspensions. */
export function assignStatusRoles(table: Table): void {
  if (table.withRole("status")) return;
  const twoColumns = table.withRole("failures", "suspensions") && !table.withRole("start");
  if (!twoColumns && findCountsByState(table)) return;

  const groups = candidates(table);
  // Where the times already tell who failed, only a column that plainly is a status is one.
  const upper = table.withRole("upper");
  const told =
    table.withRole("failures", "suspensions") ||
    (upper && upper.missing + upper.infinite > 0) ||
    table.withRole("time")?.otherTimes;
  const [first, ...rest] = groups.slice(0, told ? 5 : upper ? 6 : undefined).find((group) => group.length > 0) ?? [];
  if (!first) return;
  // A status of "active" or "closed" may stand beside the column that records the event.
  const rivals = [
    ...rest,
    ...(first.is("status")
      ? (groups[2] ?? []).filter((column) => column !== first && /^(event|fail|dea[dt]|died)\w*$/i.test(column.name))
      : []),
  ];
  const differing = rivals.filter((other) => !agree(table, first, other));
  if (differing.length > 0) {
    const all = [first, ...differing].slice(0, 8);
    throw table.reading.question(
      "ambiguous-status",
      `Whether a unit failed could be in ${listed(all.map(({ label }) => label))}. Which is it?`,
      [
        ...all.map(({ key, label }) => ({
          label: `Status in ${label}`,
          options: { columns: { [key]: "status" as const } },
        })),
        {
          label: "None of these",
          options: { columns: Object.fromEntries([first, ...rivals].map(({ key }) => [key, "covariate" as const])) },
        },
      ],
    );
  }
  first.role = "status";
}
