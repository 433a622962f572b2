// What a choice in the import sheet does to the reader's options.

import { type ColumnRole, type Preview, type ReadOptions, type RowKind, repeatableRoles } from "../../../input";
import { testsIn } from "../../../input/phrases";

type Column = Preview["columns"][number];
/** A role, or a cut in two at a value. */
export type Use = ColumnRole | "cut";

const without = <Value>(entries: Record<string, Value> = {}, key: string) =>
  Object.fromEntries(Object.entries(entries).filter(([other]) => other !== key));

/** An option that holds nothing is no choice, and must not be kept as one. */
export const tidied = (options: ReadOptions): ReadOptions =>
  Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined && JSON.stringify(value) !== "{}"),
  );

/** Another kind of row has other roles. Covariates, and how the cells are written, stay. */
export function withKind(options: ReadOptions, rows: RowKind): ReadOptions {
  const { failed, running, swap, layout, population, atRisk, exposureScale, cumulative, periods, ...rest } = options;
  const kept = Object.entries(options.columns ?? {}).filter(([, role]) => role === "covariate" || role === "category");
  return tidied({ ...rest, rows, columns: Object.fromEntries(kept) });
}

/** These roles each give the lifetimes, so a column that takes one frees the column that had another. */
const WAYS: ColumnRole[][] = [["time"], ["duration"], ["lower", "upper"], ["start", "end", "failures", "suspensions"]];

/** A role that one column alone can have is taken from any that had it, and a new status has its own codes. */
export function withUse(options: ReadOptions, { kind }: Preview, column: Column, use: Use, cut: number): ReadOptions {
  const role = use === "cut" ? "category" : use;
  const way = WAYS.find((roles) => roles.includes(role));
  const isShared = repeatableRoles.includes(role) && !(role === "count" && kind !== "counts");
  const yields = (other: ColumnRole) =>
    other === role ? !isShared : way && !way.includes(other) && WAYS.flat().includes(other);
  const kept = Object.entries(options.columns ?? {}).filter(([, other]) => !yields(other));
  const { failed, running, swap, ...rest } = options;
  return tidied({
    ...(role === "status" || column.role === "status" ? rest : options),
    // The reader recognises the other kinds of row only where no role is given; a triangle, by its headings.
    ...(kind !== "unit" && column.isFixed === undefined && { rows: kind }),
    columns: Object.fromEntries([...kept, [column.key, role]]),
    cuts: { ...without(options.cuts, column.key), ...(use === "cut" && { [column.key]: cut }) },
  });
}

/** What a value of the status means as it is shown, which is after any swap. */
export const shownState = (state: string | undefined, { swap }: ReadOptions) =>
  (swap && { failed: "running", running: "failed" }[state ?? ""]) || state;

/** Both lists are always given, since one alone would decide the other values too. */
export function withState(
  options: ReadOptions,
  { kind }: Preview,
  column: Column,
  value: string,
  state: string,
): ReadOptions {
  const { swap, ...rest } = options;
  const states = (column.states ?? []).map(
    ([text, old]) => [text, text === value ? state : shownState(old, options)] as const,
  );
  const meaning = (wanted: string) => states.filter(([, each]) => each === wanted).map(([text]) => text);
  const columns = { ...options.columns, [column.key]: "status" as const };
  return {
    ...rest,
    ...(kind !== "unit" && { rows: kind }),
    columns,
    failed: meaning("failed"),
    running: meaning("running"),
  };
}

/** A limit on the other side of one that the column has makes a range. */
export function withFilter(options: ReadOptions, key: string, wanted?: string): ReadOptions {
  const otherEnd = testsIn(new Map(Object.entries(options.where ?? {})).get(key) ?? "").find(([sign]) =>
    /^(<>|><)$/.test(`${sign[0]}${wanted?.[0]}`),
  );
  const both = otherEnd ? `${otherEnd.join("")} & ${wanted}` : wanted;
  return tidied({
    ...options,
    where: both === undefined ? without(options.where, key) : { ...options.where, [key]: both },
  });
}
