// Decides which of the remaining columns are covariates.

import { isMissing } from "../cells/numbers";
import { stateOf } from "../cells/states";
import { type Column, mostCategories } from "../columns/column";
import { likelyMark } from "../columns/decimal";
import type { Table } from "./table";
import { holdsUnits } from "./unit";

/** A unit with several records needs a value in only one of them. Beyond the sample, only one value a unit shows that. */
function hasGaps(table: Table, column: Column): boolean {
  const id = table.kind === "record" ? table.one("id") : undefined;
  if (!id || column.missing === 0) return column.missing > 0;
  const [names, cells] = [table.sample(id), table.sample(column)];
  const valued = new Set(names.filter((_, row) => !isMissing(cells[row] ?? "")));
  return valued.size < new Set(names).size || (table.rows > names.length && column.filled !== id.names?.size);
}

/** Why a column cannot be a covariate: a phrase if the user would wonder, "" if not; undefined if it can. */
function obstacle(table: Table, column: Column): string | undefined {
  const levels = column.levels?.size ?? Infinity;
  if (column.filled === 0 || levels === 1 || column.holdsDates || holdsUnits(column)) return "";
  // A few machines or lots are groups. The rows that share an id, or have entry ages, are one unit's.
  const ofUnits = /^(id|subj\w*|patient|serial.*|)$/i.test(column.name) || table.one("entry");
  if (column.is("identifier") && (ofUnits || !column.holdsGroups)) return "";
  if (column.is("remark", "cause", "atRisk", "cumulative", "cnsr", "censor", "status", "actuarial")) return "";
  if (column.is("exposure") && table.one("exposure")) return "";
  if (column.isIndex && !column.is("group", "age")) return "";
  if (!column.name && (table.layout.header || column.index === 0)) return "";
  // Another measure of the outcome would seem to explain it.
  if (column.is("time") && !column.is("age", "otherTime", "group")) return "";
  if (!column.isNumeric) {
    const words = column.values;
    if (levels === column.filled && levels > 2) return "";
    if (levels > mostCategories) return "it has too many different values";
    if (words.every((word) => word.length > 2 && stateOf(word))) return "";
  }
  if (hasGaps(table, column)) return `line ${column.firstMissingLine} has no value`;
  if (!column.isNumeric) return undefined;
  if (column.numbers < column.filled) return "some of its cells are not numbers";
  const { votes } = column.marks;
  const others = table.columns.map(({ marks }) => marks);
  const { decimal } = table.reading.options;
  const mark = decimal ?? likelyMark(column.marks, others, table.layout.delimiter);
  return !mark || votes[mark === "." ? "," : "."] > 0 ? "its decimal mark is unclear" : undefined;
}

/** Each column that is left becomes a covariate, or is ignored. Two codes give the same ratio as numbers or as `categories`. */
export function findCovariates(table: Table, categories: string[]): void {
  for (const column of table.columns.filter(({ role }) => !role)) {
    const why = obstacle(table, column);
    const isCoded = column.isNumeric && column.values.length > 2 && categories.includes(column.name);
    column.role = why !== undefined ? "ignore" : isCoded ? "category" : "covariate";
    if (why)
      table.reading.note("covariate-unusable", `${column.label} cannot be a covariate: ${why}.`.replace(/^c/, "C"));
  }
}
