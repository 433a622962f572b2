// Opens a chosen or dropped file.

import type { ReadOptions, ReadResult } from "../../input";
import { checkLimit } from "../../input/limits";
import { ReadError, Reading } from "../../input/reading";
import { unpack } from "../../input/unpack";
import type { Notice } from "../../types";
import { type DataSource, LONGEST_TEXT } from "./source";

/** What became of a file. Its bytes are kept so that another sheet can be chosen after it has become text. */
export type OpenedFile = { source: DataSource; file: File; notes: Notice[] } & Pick<ReadResult, "workbook">;

/** Turns a small file or sheet into text that can be edited. Rejects if the file is no table at all. */
export async function openFile(file: File, options: Pick<ReadOptions, "sheet"> = {}): Promise<OpenedFile> {
  checkLimit("bytes", file.size);
  const { name } = file;
  if (file.size <= 2 * LONGEST_TEXT) {
    const reading = new Reading(options);
    try {
      const { pieces, workbook } = await unpack(file, reading);
      const text = pieces.join("");
      const source = { text, options: {}, name };
      if (text.length <= LONGEST_TEXT) return { source, file, notes: reading.notes, workbook };
    } catch (error) {
      if (!(error instanceof ReadError && error.choices)) throw error;
    }
  }
  return { source: { bytes: new Uint8Array(await file.arrayBuffer()), options, name }, file, notes: [] };
}
