import type { ReadOptions } from "../../input";

/** What the user gave: editable text or, for a workbook or a file too large for a text box, its bytes. */
export type DataSource =
  { text: string; options: ReadOptions; name?: string } | { bytes: Uint8Array; options: ReadOptions; name: string };
