// `readData`: from bytes or text to data and notes.

import { findLayout } from "./layout/layout";
import { readList } from "./list/read-list";
import { checkOptions } from "./options";
import { Reading } from "./reading";
import { readTable } from "./table/read-table";
import { readTriangle } from "./table/read-triangle";
import { rewriteArff } from "./text/arff";
import { chunksOf } from "./text/chunks";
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
  const origin = workbook ? "sheet" : (await rewriteArff(chunks, reading)) ? "arff" : "text";
  const layout = await findLayout(chunks, reading, origin);
  const result = await (!layout
    ? readList(chunks, reading)
    : "triangle" in layout
      ? readTriangle(layout.triangle, layout.records, reading)
      : readTable(chunks, layout, reading));
  return workbook ? { ...result, workbook } : result;
}
