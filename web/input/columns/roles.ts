// Roles for some of a table's columns: given outright, or offered as a choice.

import { ROLE_NAMES } from "../../words/roles";
import { capital } from "../../words/vocabulary";
import { listed } from "../phrases";
import type { Choices } from "../reading";
import type { ColumnRole, RowKind } from "../types";
import type { Column } from "./column";

export type Roles = Partial<Record<ColumnRole, Column | Column[] | undefined>>;
/** Another reading of a column. Its code is that of a question, "doubt" or "guess". */
export type Rival = { code: string; message: string; choices: Choices };

const pairsOf = (roles: Roles) =>
  Object.entries(roles).flatMap(([role, given = []]) =>
    [given].flat().map((column) => [column, role as ColumnRole] as const),
  );

export const labelsOf = (columns: Column[]) => listed(columns.map(({ label }) => label));

/** "times in “Hours” and counts in “N”" */
export const described = (pairs: (readonly [Column, ColumnRole])[]) =>
  listed(pairs.map(([{ label }, role]) => `${ROLE_NAMES[role].toLowerCase()} in ${label}`));

/** Returns true, for a finder that has found its columns. */
export function give(roles: Roles): true {
  for (const [column, role] of pairsOf(roles)) column.role = role;
  return true;
}

export function choice(roles: Roles, label = capital(described(pairsOf(roles))), rows?: RowKind): Choices[number] {
  const columns = Object.fromEntries(pairsOf(roles).map(([{ key }, role]) => [key, role]));
  return { label, options: { ...(rows && { rows }), ...(Object.keys(columns).length > 0 && { columns }) } };
}
