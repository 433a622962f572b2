// Tables in which each row follows from the last: numbers still there, published curves, tallies and numbers at risk.
import { levelOf, stateOf } from "../cells/states";
import { scaleInName, unitInName } from "../cells/units";
import { type Column, each, give, kindChoice } from "../columns/column";
import type { ColumnRole, RowKind } from "../types";
import { falls, holdsAmounts, isDrawnDown, namesGroups, partedBy, rises } from "./patterns";
import { hasPlainWords } from "./status";
import type { Table } from "./table";

/** The ages, the columns that part the rows into groups, and the other columns of numbers. */
type Series = { time: Column; groups: Column[]; values: Column[] };

const partsOf = (table: Table, column: Column, groups: Column[]) =>
  partedBy(table, column, groups).map((part) => part.filter(Number.isFinite));

/** What a column of shares is divided by; undefined if it counts units. A notional cohort, as lx is, starts at 100,000. */
export function scaleOfShares(table: Table, column: Column): number | undefined {
  const top = Math.max(...table.numbers(column).filter(Number.isFinite));
  if (column.percentages > 0 || (scaleInName(column.name) === 100 && top > 1.05)) return 100;
  if (top <= 105 && (!column.whole || column.is("share"))) return top <= 1.05 ? 1 : 100;
  return top === 100_000 || (column.is("actuarial") && /^10{3,}$/.test(String(top))) ? top : undefined;
}

function seriesIn(table: Table, status?: Column): Series | undefined {
  const groups = [
    ...table.allWithRole("covariate", "category"),
    ...table.free((column) => column !== status && namesGroups(column)),
  ];
  const isIndex = (column: Column) =>
    column.isIndex && table.layout.header && (column.name === "" || column.is("identifier"));
  const numeric = table.free((column) => holdsAmounts(column) && !groups.includes(column) && !isIndex(column));
  // Digitised points step back a little here and there.
  const goesOn = (ages: number[]) => ages.every((age, at) => age >= (ages[at - 1] ?? 0) - 0.01 * (ages.at(-1) ?? 0));
  const rising = numeric.filter(
    (column) => column.max > column.min && !column.holdsYears && partsOf(table, column, groups).every(goesOn),
  );
  const isAge = (column: Column) => column.is("time", "age") && !column.is("share");
  const time = table.time ?? rising.find(isAge) ?? rising[0] ?? (table.kind && numeric[0]);
  return time ? { time, groups, values: numeric.filter((column) => column !== time) } : undefined;
}

/** A status heads a row of counts at each check, as in Dead, Censored and Alive. */
function findTally(table: Table): boolean {
  const status =
    table.withRole("status") ?? table.free((column) => hasPlainWords(column) && column.values.length <= 5)[0];
  const series = status && seriesIn(table, status);
  if (!series || table.withRole("failureCount", "suspensionCount", "exposure")) return false;
  const { time, groups } = series;
  const values = [...table.allWithRole("count"), ...series.values];
  const states = table.sample(status).map(levelOf);
  const isRunning = (level: string) => stateOf(level) === "running";
  const [totals, tallies] = [/^(total|all|n|start)/, /alive|living|surviv|remain|left|at risk/].map((words) =>
    status.values.filter((level) => words.test(level)),
  );
  const counts = values[0] ? table.numbers(values[0]) : [];
  const ofState = (test: (level: string) => boolean) => counts.filter((_, row) => test(states[row] ?? ""));
  const [left, failed] = [ofState((level) => level === tallies?.[0]), ofState((level) => stateOf(level) === "failed")];
  const balances =
    left.length > 2 && left.slice(1).every((units, at) => (left[at] ?? 0) - units === failed.at(at + 1 - left.length));
  const remaining =
    tallies?.filter((level) => balances || status.values.some((other) => other !== level && isRunning(other))) ?? [];
  const isGrid =
    table.rows > 5 && table.rows >= 1.8 * time.values.length && partsOf(table, time, [status, ...groups]).every(rises);
  const isEvident =
    isGrid &&
    values.every((column) => column.holdsCounts) &&
    (remaining.length > 0 || (values.length > 1 && !values.some((column) => column.is("count", "age"))));
  if (values.length === 0 || !(isEvident || table.kind === "counts")) return false;
  for (const level of [...remaining, ...(totals ?? [])]) table.tallies.set(level, "remaining");
  if (totals?.[0]) status.where ??= `!=${totals[0]}`;
  const last = remaining.length > 0 ? " Of the units still there, only the last number counts, as still running." : "";
  table.reading.note("tally", `Each failure was read as lying between its check and the one before.${last}`);
  return settle(table, "counts", [time, "time"], [status, "status"], ...each(values, "count"));
}

function settle(table: Table, kind: RowKind, ...pairs: [Column | undefined, ColumnRole][]): true {
  table.kind = kind;
  return give(...pairs);
}

/** Shares that start near the top and only fall, with nothing beside them but numbers at risk and confidence limits. */
function findCurve(table: Table, { time, groups, values }: Series): boolean {
  const isCurve = (column: Column) => {
    const scale =
      scaleOfShares(table, column) ?? (column.max === 100 && values.some((other) => other.is("atRisk")) ? 100 : 0);
    const isIncidence =
      column.is("incidence") || (column.is("failure") && column.is("share") && column.is("cumulative"));
    const parts = partsOf(table, column, groups).map((part) =>
      part.map((value) => (isIncidence ? 1 - value / scale : value / scale)),
    );
    const stepsDown = (part: number[]) => part.every((share, at) => share <= (part[at - 1] ?? 1.04) + 0.01);
    const isNamed = column.is("share", "survival") || /surv/i.test(column.name);
    const isPlain = (part: number[]) =>
      stepsDown(part) && (part[0] ?? 0) >= (isNamed ? 0.5 : 0.9) && new Set(part).size > (isNamed ? 2 : 4);
    return (
      scale > 0 && scale <= 100 && !column.is("lower", "upper", "atRisk", "actuarial", "group") && parts.every(isPlain)
    );
  };
  const isCount = (column: Column) =>
    column.is("atRisk") || (column.holdsCounts && column.missing > 0 && !column.is("share"));
  const evident = [...table.allWithRole("survival"), ...values.filter(isCurve)];
  const curves = table.withRole("survival")
    ? []
    : evident.length > 0 || !table.kind
      ? evident
      : values.filter((column) => !isCount(column)).slice(0, 1);
  const rest = values.filter((column) => !curves.includes(column));
  const isAlone = rest.every(
    (column) => isCount(column) || column.is("lower", "upper") || (!column.whole && column.max <= 1),
  );
  if (!table.kind && (curves.length === 0 || !isAlone || (time.is("age") && !time.is("period") && rest.length > 0)))
    return false;
  return settle(
    table,
    "curve",
    [time, "time"],
    ...each(curves, "survival"),
    ...each(table.withRole("atRisk") ? [] : rest.filter(isCount), "atRisk"),
  );
}

/** Counts that only fall. So may the failures of each period, but those neither start at age 0 nor are called survivors. */
function findSurvivors(table: Table, { time, groups, values }: Series): boolean {
  const removals = values.find((column) => column.is("removal"));
  const counts = values.filter((column) => column !== removals);
  const isFalling = (column: Column) =>
    partsOf(table, column, groups).every((part) => falls(part) && new Set(part).size > 2);
  const pairs = (columns: Column[]): [Column | undefined, ColumnRole][] => [
    [time, "time"],
    [removals, "suspensionCount"],
    ...each(columns, "survivors"),
  ];
  if (table.withRole("survivors", "rate")) return give([time, "time"]);
  if (table.kind) {
    const [falling, rate] = [counts.filter(isFalling), counts.find((column) => column.is("rate", "actuarial"))];
    return falling.length === 0 && rate
      ? give([time, "time"], [rate, "rate"])
      : give(...pairs(falling.length > 0 ? falling : counts.slice(0, 1)));
  }
  const isOther = (column: Column) =>
    column.is("failure", "atRisk", "exposure", "actuarial", "money") ||
    (column.is("time") && (!column.is("remaining") || unitInName(column.name)));
  const areFalling =
    counts.length > 0 && counts.every((column) => column.holdsCounts && !isOther(column) && isFalling(column));
  if (!areFalling || table.rows < 4 || !partsOf(table, time, groups).every(rises)) return false;
  const other = kindChoice(
    "No, they are the failures at each age",
    "counts",
    [time, "time"],
    ...each(counts, "failureCount"),
  );
  if (counts.every((column) => column.is("remaining"))) return settle(table, "survivors", ...pairs(counts));
  if (time.min > 0 || removals) return false;
  table.reading.guess(
    `The numbers in ${counts[0]?.label} start at age 0 and only fall, so they were read as the units still there.`,
    [other],
  );
  return settle(table, "survivors", ...pairs(counts));
}

/** Numbers at risk beside failures, by their names or because each is the last less the counts beside it. */
function findRiskTable(table: Table, { time, groups, values }: Series): boolean {
  const counts = values.filter((column) => column.holdsCounts && column.missing === 0);
  const [atRisk, failures] = [
    counts.find((column) => column.is("atRisk")),
    counts.filter((column) => column.is("failure") && !column.is("cumulative")),
  ];
  const isEstimate = values.some((column) => !column.whole && column.max <= 1);
  // A program's printed estimate, whose confidence limits are no bounds.
  if (atRisk && failures.length === 1 && isEstimate)
    return settle(table, "counts", [time, "time"], [atRisk, "atRisk"], [failures[0], "failureCount"]);
  if (failures.length > 0 || counts.length !== 3 || table.rows < 4) return false;
  const drawn = counts.find((column) =>
    isDrawnDown(
      table,
      column,
      counts.filter((other) => other !== column),
      groups,
    ),
  );
  if (!drawn) return false;
  const [one, other] = counts.filter((column) => column !== drawn) as [Column, Column];
  const reading = (failed: Column, running: Column) =>
    kindChoice(
      `Failed in ${failed.label}, still running in ${running.label}`,
      "counts",
      [time, "time"],
      [drawn, "atRisk"],
      [failed, "failureCount"],
      [running, "suspensionCount"],
    );
  const message = `Each row counts units at the age in ${time.label}, with the number at risk in ${drawn.label}. Which column has the failures?`;
  table.kind = "counts";
  throw table.reading.question("ambiguous-count", message, [reading(one, other), reading(other, one)]);
}

/** A wider table describes units, and comparing all its columns would take long. */
const mostColumns = 40;

/** Recognises such a table, or finds the columns of one that the user has named. False for any other. */
export function findSeries(table: Table): boolean {
  const { kind, columns } = table;
  const isChosen = columns.some(({ role = "ignore" }) => !["ignore", "covariate", "category"].includes(role));
  if (kind === "counts" && findTally(table)) return true;
  if (kind ? kind !== "curve" && kind !== "survivors" : isChosen || columns.length > mostColumns) return false;
  if (!kind && findTally(table)) return true;
  const ofUnits = (column: Column) =>
    column.is("status", "cnsr") || (hasPlainWords(column) && !column.is("group")) || column.holdsDates;
  const series = kind || table.free(ofUnits).length === 0 ? seriesIn(table) : undefined;
  if (!series) return Boolean(kind);
  if (kind) return (kind === "curve" ? findCurve : findSurvivors)(table, series);
  return [findRiskTable, findCurve, findSurvivors].some((find) => find(table, series));
}
