// Gets the text out of a string, a text file or a workbook.

import { checkLimit } from "./limits";
import { ReadError, type Reading } from "./reading";
import type { Unpacked } from "./text/chunks";
import { decode, refuseOtherText } from "./text/decode";
import { isZip, readWorkbook } from "./workbook/sheets";

export type Source = string | Uint8Array | ArrayBuffer | Blob;

/** By shape, since `instanceof` fails for what comes from another frame. */
async function bytesOf(source: Exclude<Source, string>): Promise<Uint8Array> {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (Object.prototype.toString.call(source) === "[object ArrayBuffer]") return new Uint8Array(source as ArrayBuffer);
  const blob = source as Blob | undefined;
  if (typeof blob?.arrayBuffer !== "function")
    throw new ReadError("bad-source", "The data must be text, bytes or a file.");
  checkLimit("bytes", blob.size);
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new ReadError(
      "bad-source",
      "The file could not be opened. It may be a folder, or have been moved or changed.",
    );
  }
}

export async function unpack(source: Source, reading: Reading): Promise<Unpacked> {
  if (typeof source === "string") {
    checkLimit("bytes", source.length);
    refuseOtherText(source.slice(0, 4000));
    return { pieces: [source] };
  }
  const bytes = await bytesOf(source);
  checkLimit("bytes", bytes.length);
  return isZip(bytes) ? readWorkbook(bytes, reading) : { pieces: await decode(bytes, reading) };
}
