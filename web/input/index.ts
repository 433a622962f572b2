import Papa from "papaparse";
import { InputError } from "../engine/input-error";
import type { ReadOptions, ReadResult } from "./types";

export type { ColumnRole, Preview, ReadOptions, ReadResult } from "./types";

/** Reads a list of times, or a table whose first columns are time and status. */
export async function readData(
  source: string | Uint8Array | Blob,
  _options: ReadOptions = {},
  _call: { signal?: AbortSignal } = {},
): Promise<ReadResult> {
  const text = typeof source === "string" ? source : await new Blob([source as BlobPart]).text();
  const rows = /^\s*[a-z]/i.test(text)
    ? Papa.parse<string[]>(text.trim()).data.slice(1)
    : (text.match(/[^\s,;]+/g) ?? []).map((item) => [item.replace("+", ""), item.endsWith("+") ? "0" : "1"]);
  const time = rows.map((row) => Number(row[0]));
  const status = rows.map((row) => Number(row[1] ?? 1));
  if (time.length === 0) throw new InputError("empty", "There is no data.");
  if (!time.every((value) => value > 0)) throw new InputError("bad-number", "Each time must be a positive number.");
  const failed = status.filter(Boolean).length;
  return { data: { time, status }, notes: [], counts: { failed, running: time.length - failed, inIntervals: 0 } };
}
