import { findLayout } from "./layout/layout";
import { readList } from "./list/read-list";
import { checkOptions } from "./options";
import { Reading } from "./reading";
import { readTable } from "./table/read-table";
import { chunksOf, headOf } from "./text/chunks";
import type { ReadOptions, ReadResult } from "./types";
import { type Source, unpack } from "./unpack";

export type { ColumnRole, Preview, ReadNote, ReadOptions, ReadResult } from "./types";
export { isDoubt, repeatableRoles } from "./types";

/**
 * Reads lifetimes from a typed list, pasted cells, a CSV file or a workbook. Each guess becomes a note. What could be
 * read in two ways rejects with an `InputError` whose `choices` hold the options that settle it.
 */
export async function readData(
  source: Source,
  options: ReadOptions = {},
  { signal }: { signal?: AbortSignal } = {},
): Promise<ReadResult> {
  checkOptions(options);
  signal?.throwIfAborted();
  const reading = new Reading(options, signal);
  const { pieces, workbook } = await unpack(source, reading);
  const chunks = await chunksOf(pieces, reading);
  const layout = await findLayout(headOf(chunks), reading, workbook !== undefined);
  const result = await (layout ? readTable(chunks, layout, reading) : readList(chunks, reading));
  return workbook ? { ...result, workbook } : result;
}
