// The largest file, table and cell that the reader takes.

import { grouped } from "../words/numbers";
import { ReadError } from "./reading";

const megabyte = 1_000_000;

export const limits = {
  bytes: 128 * megabyte,
  unpackedBytes: 512 * megabyte,
  rows: 2_000_000,
  columns: 1000,
  cells: 20_000_000,
} as const;

const advice = "Keep only the columns that you need, or merge equal rows and add a count column.";

export function checkLimit(kind: keyof typeof limits, size: number): void {
  if (size <= limits[kind]) return;
  const excess = {
    bytes: `The data is larger than ${limits.bytes / megabyte} MB`,
    unpackedBytes: `The workbook unpacks to more than ${limits.unpackedBytes / megabyte} MB`,
    rows: `The data has more than ${grouped(limits.rows)} rows`,
    columns: `The table has more than ${grouped(limits.columns)} columns`,
    cells: `The table has more than ${grouped(limits.cells)} cells`,
  }[kind];
  throw new ReadError("too-large", `${excess}, which is the limit. ${advice}`);
}
