// Decides what each row of a table is, and gives every column a role; or asks.
import { listed } from "../phrases";
import { ReadError } from "../reading";
import { type ColumnRole, type RowKind, repeatableRoles } from "../types";
import { findCount } from "./count";
import { findCovariates } from "./covariates";
import { findEntry } from "./entry";
import { withoutUncalculated } from "./formulas";
import { findMode } from "./mode";
import { namesGroups } from "./patterns";
import { findDatedRecords, findRepeats } from "./repeats";
import { offerRivals } from "./rivals";
import { findSeries } from "./series";
import { findStatus } from "./status";
import type { Table } from "./table";
import { findTimes } from "./times";

function applyChoices(table: Table): void {
  const { columns = {}, cuts = {}, rows } = table.reading.options;
  for (const [key, cut] of Object.entries(cuts))
    Object.assign(table.column(key), { cut, role: "category", chosen: true });
  for (const [key, role] of Object.entries(columns)) {
    const column = table.column(key);
    const twin = !repeatableRoles.includes(role) && table.withRole(role);
    if (twin && twin !== column) {
      throw new ReadError("bad-roles", `Only one of ${twin.label} and ${column.label} can have the role “${role}”.`);
    }
    column.role = role;
    column.chosen = true;
  }
  table.kind = rows ?? impliedKind(table);
}

/** What the roles that are given so far say of the rows. */
function impliedKind(table: Table): RowKind | undefined {
  if (table.withRole("survival")) return "curve";
  const counts = table.withRole("failureCount", "exposure", "atRisk") ?? table.allWithRole("count")[1];
  if (counts) return "counts";
  return table.withRole("survivors", "rate") ? "survivors" : table.withRole("suspensionCount") ? "counts" : undefined;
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
  atRisk: "numbers at risk",
  survivors: "numbers still there",
  survival: "a curve's heights",
  rate: "rates",
  id: "names",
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

  const labels = (...roles: ColumnRole[]) =>
    table.allWithRole(...roles).flatMap(({ label, filled }) => (filled > 0 ? label : []));
  const kept = labels("covariate", "category");
  if (kept.length > 0) reading.note("covariates", `Kept as covariates: ${listed(kept)}.`);
  if (labels("ignore").length > 0) reading.note("ignored-columns", `Not used: ${listed(labels("ignore"))}.`);
}

function findLifetimes(table: Table): void {
  if (findSeries(table)) return;
  findDatedRecords(table);
  findTimes(table);
  if (table.withRole("rate", "survivors") && !table.withRole("failureCount")) return;
  findEntry(table);
  findStatus(table);
  findCount(table);
  findRepeats(table);
}

export function assignRoles(table: Table, categories: string[]): void {
  applyChoices(table);
  if (table.kind === "none") return;
  askForEndpoint(table);
  withoutUncalculated(table, () => findLifetimes(table));
  table.kind ??= impliedKind(table) ?? "unit";
  if (table.withRole("exposure") && !(table.withRole("failureCount", "rate") && table.withRole("time", "lower"))) {
    throw new ReadError("bad-roles", "A column of exposure needs one of ages and one of numbers failed.");
  }
  // Where a row follows from the one before it, covariates part the series, so only groups can be such.
  const isSeries = table.withRole("survivors", "survival", "atRisk", "rate");
  for (const column of isSeries ? table.free((other) => !namesGroups(other)) : []) column.role = "ignore";
  findCovariates(table, categories);
  table.mode = isSeries ? undefined : findMode(table);
  if (!isSeries) offerRivals(table);
  noteRoles(table);
}
