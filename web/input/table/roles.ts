import { looseNumber } from "../cells/numbers";
import { stateOf } from "../cells/states";
import { unitInName, unitOf } from "../cells/units";
import { likelyMark } from "../decimal";
import { listed, quoted } from "../phrases";
import { ReadError } from "../reading";
import type { ColumnRole } from "../types";
import { type Column, mostLevels } from "./column";
import { assignStatusRoles } from "./status-roles";
import type { Table } from "./table";
import { assignTimeRoles } from "./time-roles";

export function columnOf(table: Table, key: string): Column {
  const column = table.find(key);
  if (column) return column;
  const names = listed(table.columns.map(({ label }) => label));
  throw new ReadError("bad-option", `There is no column ${quoted(key)}. The table has ${names}.`);
}

function applyChosenRoles(table: Table): void {
  for (const [key, role] of Object.entries(table.reading.options.columns ?? {})) {
    const column = columnOf(table, key);
    const twin = role !== "covariate" && role !== "ignore" && table.withRole(role);
    if (twin && twin !== column) {
      throw new ReadError("bad-roles", `Only one of ${twin.label} and ${column.label} can have the role “${role}”.`);
    }
    column.role = role;
    column.chosen = true;
  }
}

/** A clinical-trial file may hold several endpoints, which must not be pooled. */
function askForEndpoint(table: Table): void {
  const endpoints = table.free(
    (column) => column.is("endpoint") && !column.isNumeric && (column.levels?.size ?? 0) > 1,
  );
  const [column] = endpoints;
  if (!column?.levels || Object.keys(table.reading.options.where ?? {}).some((key) => table.find(key)?.is("endpoint")))
    return;
  const choices = [...column.levels.values()].map(({ text }) => ({
    label: text,
    options: { where: { [column.key]: text } },
  }));
  throw table.reading.question(
    "ambiguous-endpoint",
    `${column.label} lists several endpoints. Which is to be read?`,
    choices,
  );
}

function findEntry(table: Table): void {
  const time = table.withRole("time", "upper", "failures");
  if (!time || table.withRole("entry", "start")) return;
  const paired = (column: Column) =>
    (column.is("opening") && time.is("closing")) || (column.is("start") && column.is("age") && time.is("age"));
  const [entry] = table.free((column) => column.holdsTimes && (column.is("entry") || paired(column)));
  // "Entry" may also number the rows.
  if (!entry || (entry.isIndex && entry.min === 1 && entry.index === 0)) return;
  // A patient's age at entry, beside a time that counts from entry, is a covariate.
  if (entry.is("age") && !time.is("age", "closing")) {
    const { sample } = table.layout;
    const late = sample.filter(
      ({ cells }) => looseNumber(cells[entry.index] ?? "") >= looseNumber(cells[time.index] ?? ""),
    );
    const otherUnit =
      unitInName(time.name) &&
      unitInName(time.name) !== (unitInName(entry.name) ?? "years") &&
      entry.max < 120 &&
      entry.min > 10;
    if (otherUnit || late.length > Math.max(1, sample.length / 10)) return;
  }
  entry.role = "entry";
}

function findCount(table: Table): void {
  if (table.withRole("count", "failureCount", "suspensionCount")) return;
  const counts = table.free(
    (column) => column.isNumeric && column.is("count") && !(column.isIndex && /^n/i.test(column.name)),
  );
  const [count] = counts;
  if (!count) return;
  // "Number" is as often a serial number or a number of tumours, and "N" a cancer's stage.
  const allDiffer = (count.levels?.size ?? table.rows) === table.rows && table.rows > 3;
  const amongOthers = table.free((column) => column.isNumeric && !column.is("identifier", "group")).length > 1;
  const doubtful = /^n$/i.test(count.name)
    ? amongOthers && count.min === 0
    : /^num(ber)?$/i.test(count.name) && (allDiffer || amongOthers);
  if (counts.length > 1 || doubtful) {
    throw table.reading.question("ambiguous-count", "Does a column say how many units each row stands for?", [
      ...counts.map(({ key, label }) => ({
        label: `Yes, ${label}`,
        options: { columns: { [key]: "count" as const } },
      })),
      {
        label: "No, each row is one unit",
        options: {
          columns: Object.fromEntries(counts.map(({ key }) => [key, allDiffer ? "ignore" : "covariate"] as const)),
        },
      },
    ]);
  }
  count.role = "count";
}

export const holdsUnits = (column: Column) =>
  column.filled > 0 &&
  !column.isNumeric &&
  (!column.name || /unit|^avalu$/i.test(column.name)) &&
  [...(column.levels?.keys() ?? ["?"])].every(unitOf);

/** Why a column cannot be a covariate: a phrase if the user would wonder, "" if not; undefined if it can. */
function obstacle(table: Table, column: Column): string | undefined {
  const levels = column.levels?.size ?? Infinity;
  if (column.filled === 0 || levels === 1 || column.holdsDates || holdsUnits(column)) return "";
  if (column.is("identifier", "remark", "cause", "atRisk", "cumulative", "cnsr", "censor", "status")) return "";
  if (column.isIndex && !column.is("group", "age")) return "";
  if (!column.name && (table.layout.header || column.index === 0)) return "";
  // Another measure of the outcome would seem to explain it.
  if (column.is("time") && !column.is("age", "otherTime", "group")) return "";
  if (!column.isNumeric) {
    const words = [...(column.levels?.keys() ?? [])];
    if (levels === column.filled && levels > 2) return "";
    if (levels > mostLevels / 2) return "it has too many different values";
    if (words.every((word) => word.length > 2 && stateOf(word))) return "";
  }
  if (column.missing > 0) return `line ${column.firstMissingLine} has no value`;
  if (!column.isNumeric) return undefined;
  if (column.numbers < column.filled) return "some of its cells are not numbers";
  const { votes } = column.marks;
  const others = table.columns.map(({ marks }) => marks);
  const { decimal } = table.reading.options;
  const mark = decimal ?? likelyMark(column.marks, others, table.layout.delimiter);
  return !mark || votes[mark === "." ? "," : "."] > 0 ? "its decimal mark is unclear" : undefined;
}

const roleWords: Partial<Record<ColumnRole, string>> = {
  time: "times",
  lower: "lower bounds",
  upper: "upper bounds",
  failures: "failures",
  suspensions: "units still running",
  start: "starts",
  end: "ends",
  entry: "entry ages",
  count: "counts",
  failureCount: "numbers failed",
  suspensionCount: "numbers still running",
};

function noteRoles(table: Table): void {
  const { reading, columns } = table;
  const used = Object.entries(roleWords).flatMap(([role, words]) => {
    const column = table.withRole(role as ColumnRole);
    return column ? [{ column, text: `${words} in ${column.label}` }] : [];
  });
  const plain =
    used.every(({ column }) => column.name.toLowerCase() === column.role) ||
    (columns.length === 1 && !columns[0]?.name);
  if (!plain) reading.note("columns", `Found ${listed(used.map(({ text }) => text))}.`);

  const labels = (role: ColumnRole) =>
    columns.filter((column) => column.role === role && column.filled > 0).map(({ label }) => label);
  if (labels("covariate").length > 0) reading.note("covariates", `Kept as covariates: ${listed(labels("covariate"))}.`);
  if (labels("ignore").length > 0) reading.note("ignored-columns", `Not used: ${listed(labels("ignore"))}.`);
}

/** Gives every column a role, or asks. */
export function assignRoles(table: Table): void {
  applyChosenRoles(table);
  askForEndpoint(table);
  assignTimeRoles(table);
  findEntry(table);
  assignStatusRoles(table);
  findCount(table);
  for (const column of table.columns.filter(({ role }) => !role)) {
    const why = obstacle(table, column);
    column.role = why === undefined ? "covariate" : "ignore";
    if (why)
      table.reading.note("covariate-unusable", `${column.label} is no covariate, since ${why}.`.replace(/^c/, "C"));
  }
  noteRoles(table);
}

/** The unit of time, from the names of the time columns or from a column of units. */
export function unitOfTable(table: Table): string | undefined {
  const timed = (["time", "lower", "upper", "failures", "suspensions", "start", "end", "entry"] as const).flatMap(
    (role) => table.withRole(role) ?? [],
  );
  if (timed.some((column) => column.holdsDates)) return "days";
  const found = timed.flatMap((column) => unitInName(column.name) ?? []);
  const levels = [...(table.columns.find((column) => !column.chosen && holdsUnits(column))?.levels?.values() ?? [])];
  const units = [...new Set([...found, ...levels.flatMap(({ text }) => unitOf(text) ?? [])])];
  if (units.length <= 1) return units[0];
  const line = levels.find(({ text }) => unitOf(text) === units[1])?.line ?? table.layout.header?.line;
  throw new ReadError("mixed-units", `Line ${line}: the times are in ${listed(units)}. Convert them to one unit.`, {
    line,
  });
}
