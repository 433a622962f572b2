// The lifetimes in one row of a table, for each way in which columns can give them.
import { type DecimalMark, isInfinite, isMissing } from "../cells/numbers";
import type { State } from "../cells/states";
import type { Time } from "../cells/times";
import type { Column } from "../columns/column";
import { quoted } from "../phrases";
import type { Table } from "../roles/table";
import { BadRow } from "../rows/bad-row";
import type { Rows } from "../rows/rows";
import { spanReader } from "./spans";

/** The lifetimes in one row, given what its status says. A time without a state is a failure. */
export type LifetimeReader = { read(cells: string[], state: State | undefined, line: number): Time[]; finish?(): void };

export type MarkOf = (column: Column) => DecimalMark;

const cellOf = (cells: string[], column?: Column) => (column && cells[column.index]) ?? "";

function timeReader(column: Column, rows: Rows, markOf: MarkOf): LifetimeReader {
  const mark = markOf(column);
  return {
    read(cells, state) {
      const time = rows.times.read(cellOf(cells, column), mark);
      if (time.state === "running" && state === "failed") {
        throw new BadRow(
          "conflict",
          `${quoted(cellOf(cells, column))} is marked as still running, but the status says failed`,
        );
      }
      time.state ??= state;
      return [time];
    },
  };
}

function boundsReader(lower: Column, upper: Column, rows: Rows, markOf: MarkOf): LifetimeReader {
  const [lowerMark, upperMark] = [markOf(lower), markOf(upper)];
  let noted = false;
  return {
    read(cells, state) {
      const [from, to] = [cellOf(cells, lower), cellOf(cells, upper)];
      const [noLower, noUpper] = [isMissing(from) || /^-inf/i.test(from), isMissing(to) || isInfinite(to)];
      if (noLower && noUpper) throw new BadRow("missing-time", "both bounds are missing");
      if (noUpper && state === "failed")
        throw new BadRow("conflict", "the status says failed, but there is no upper bound");
      if (noLower && !noted) {
        rows.reading.note("open-bounds", "A row with no lower bound failed at some time before its upper bound.");
        noted = true;
      }
      const value = noLower ? 0 : rows.times.read(from, lowerMark, "lower bound").value;
      return [{ value, upper: noUpper ? Infinity : rows.times.read(to, upperMark, "upper bound").value, state }];
    },
  };
}

/** Failures and suspensions side by side are separate units, unless a status, a count or a serial number makes the row one. */
function twoColumnReader(table: Table, rows: Rows, markOf: MarkOf): LifetimeReader {
  const sides = (
    [
      ["failures", "failed"],
      ["suspensions", "running"],
    ] as const
  ).flatMap(([role, state]) => {
    const column = table.withRole(role);
    return column ? [{ column, state, mark: markOf(column) }] : [];
  });
  const single = table.columns.some(
    (column) => column.role === "count" || (column.is("identifier") && !column.isIndex && !column.chosen),
  );
  return {
    read(cells, status) {
      let filled = sides.filter(({ column }) => !isMissing(cellOf(cells, column)));
      if (status) filled = filled.filter(({ state }) => state === status);
      if (filled.length === 0) throw new BadRow("missing-time", "the time is missing");
      if (filled.length > 1 && single)
        throw new BadRow("conflict", "one unit has both a time of failure and a time of suspension");
      return filled.map(({ column, state, mark }) => ({ state, ...rows.times.read(cellOf(cells, column), mark) }));
    },
  };
}

export function lifetimeReader(table: Table, rows: Rows, markOf: MarkOf): LifetimeReader {
  const [lower, upper, start] = (["lower", "upper", "start"] as const).map((role) => table.withRole(role));
  if (table.time) return timeReader(table.time, rows, markOf);
  if (lower && upper) return boundsReader(lower, upper, rows, markOf);
  return start ? spanReader(table, start, rows, markOf) : twoColumnReader(table, rows, markOf);
}
