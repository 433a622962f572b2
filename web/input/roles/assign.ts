// Gives every column of a table a role, or asks.
import { ifUnits, listed, quoted } from "../phrases";
import { ReadError } from "../reading";
import { type ColumnRole, repeatableRoles } from "../types";
import { accountForColumns } from "./account";
import { findCount } from "./count";
import { findCovariates } from "./covariates";
import { findEntry } from "./entry";
import { withoutUncalculated } from "./formulas";
import { findMode } from "./mode";
import { findStatus } from "./status";
import type { Table } from "./table";
import { findTimes } from "./times";
import { holdsUnits } from "./unit";

function applyChosenRoles(table: Table): void {
  for (const [key, role] of Object.entries(table.reading.options.columns ?? {})) {
    const column = table.column(key);
    const twin = !repeatableRoles.includes(role) && table.withRole(role);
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

const roleWords: Partial<Record<ColumnRole, string>> = {
  time: "times",
  lower: "lower bounds",
  upper: "upper bounds",
  failures: "failures",
  suspensions: "units still running",
  start: "starts",
  end: "ends",
  entry: "entry ages",
  duration: "times since entry",
  exposure: "exposure",
  count: "counts",
  failureCount: "numbers failed",
  suspensionCount: "numbers still running",
  mode: "failure modes",
};

function noteRoles(table: Table): void {
  const { reading, columns } = table;
  const used = Object.entries(roleWords).flatMap(([role, words]) =>
    table.allWithRole(role as ColumnRole).map((column) => ({ column, text: `${words} in ${column.label}` })),
  );
  const plain =
    used.every(({ column }) => column.name.toLowerCase() === column.role) ||
    (columns.length === 1 && !columns[0]?.name);
  if (!plain) reading.note("columns", `Found ${listed(used.map(({ text }) => text))}.`);

  const labels = (role: ColumnRole) =>
    columns.filter((column) => column.role === role && column.filled > 0).map(({ label }) => label);
  if (labels("covariate").length > 0) reading.note("covariates", `Kept as covariates: ${listed(labels("covariate"))}.`);
  if (labels("ignore").length > 0) reading.note("ignored-columns", `Not used: ${listed(labels("ignore"))}.`);
}

/** A unit with a row for each visit, eye or repair would count several times. With entry ages, the rows are its spells. */
function noteRepeatedUnits(table: Table): void {
  const column = table.columns.find((column) => column.is("identifier") && column.name && !holdsUnits(column));
  if (!column || (column.role !== "ignore" && (column.role !== "covariate" || column.chosen))) return;
  if (column.is("group") || /part|model|study/i.test(column.name) || table.withRole("entry", "failureCount")) return;
  const cells = table.sample(column).filter(Boolean);
  const different = new Set(cells).size;
  if (different < 2 || different === cells.length) return;
  table.reading.note(
    "repeated-units",
    `Several rows have the same ${column.label}. Each row was read as a unit of its own.`,
  );
}

/** "Survivors, 15" among the names of units. */
function doubtTally(table: Table): void {
  const levels = table.columns.flatMap(({ role, levels }) => (role === "status" ? [] : [...(levels?.values() ?? [])]));
  const tally = levels.find(
    ({ text, count }) => count === 1 && /^(survivors|suspensions|still running):?$/i.test(text),
  );
  if (tally) table.reading.doubt(`Line ${tally.line}: ${quoted(tally.text)} was read as one unit. ${ifUnits}`);
}

export function assignRoles(table: Table): void {
  applyChosenRoles(table);
  askForEndpoint(table);
  withoutUncalculated(table, () => {
    findTimes(table);
    findEntry(table);
    findStatus(table);
    findCount(table);
  });
  if (table.withRole("exposure") && !(table.withRole("failureCount") && table.withRole("time", "lower"))) {
    throw new ReadError("bad-roles", "A column of exposure needs one of ages and one of numbers failed.");
  }
  findCovariates(table);
  table.mode = findMode(table);
  accountForColumns(table);
  noteRoles(table);
  noteRepeatedUnits(table);
  doubtTally(table);
}
