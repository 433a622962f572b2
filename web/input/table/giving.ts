import type { ColumnRole, ReadOptions } from "../types";
import type { Column } from "./column";

/** An answer that gives these columns these roles. */
export function choice(label: string, ...pairs: [Column, ColumnRole][]): { label: string; options: ReadOptions } {
  return { label, options: { columns: Object.fromEntries(pairs.map(([{ key }, role]) => [key, role])) } };
}

/** Returns true, for a finder that has found its columns. */
export function give(...pairs: [Column | undefined, ColumnRole][]): true {
  for (const [column, role] of pairs) if (column) column.role = role;
  return true;
}
