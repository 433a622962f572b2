// Decodes bytes as text, and refuses by name what is no table.

import { quoted } from "../phrases";
import { ReadError, type Reading } from "../reading";

const exportIt = "Export the data as CSV or .xlsx, or paste the cells.";
const signatures: [start: string, what: string, advice?: string][] = [
  ["\xd0\xcf\x11\xe0", "an old Excel file (.xls) or one locked with a password", "Save it as a plain .xlsx or as CSV."],
  ["%PDF", "a PDF document", "Copy the numbers out of it and paste them."],
  ["\x89PNG", "a picture"],
  ["\xff\xd8\xff", "a picture"],
  ["GIF8", "a picture"],
  ["\x1f\x8b", "a compressed file (gzip, or R's .rds or .RData)", "Unpack it, or export the data as CSV."],
  ["$FL", "an SPSS data file"],
  ["<stata_dta>", "a Stata data file"],
  ["HEADER RECORD*", "a SAS transport file"],
  [`${"\0".repeat(12)}\xc2\xea\x81\x60`, "a SAS data file"],
  ["PAR1", "a Parquet file"],
  ["SQLite format", "a database"],
  ["{\\rtf", "a rich-text document"],
];

export function notATable(what: string, advice = exportIt): ReadError {
  return new ReadError("not-a-table", `This is ${what}, not a table that can be read. ${advice}`);
}

/** Looks at the start alone, so that a large file of the wrong kind is refused at once. */
export function refuseOtherText(start: string): void {
  if (/^\s*<(\?xml|!doctype|html|table|svg)\b/i.test(start)) throw notATable("a web page or an XML document");
  if (/^\s*(\[\s*)?\{\s*"/.test(start)) throw notATable("a JSON document");
  // NUL and escape are let through: fixed-width exports and terminals leave them in good data.
  const controls = start.match(/[^\P{Cc}\0\t-\r\x80-\x9f]/gu)?.filter((mark) => mark !== "\x1b").length ?? 0;
  if (controls > 2 && controls > start.length / 50) throw notATable("a binary file");
}

/** By the byte-order mark or, without one, by where the zero bytes of plain letters fall. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && third === 0 && fourth === 0) || (first === 0 && second === 0 && third === 0xfe)) {
    throw new ReadError("bad-encoding", "The file is in UTF-32, which cannot be read. Save it as UTF-8.");
  }
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 2000);
  const zeros = (parity: number) => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > start.length / 4 && zeros(0) < start.length / 20) return "utf-16le";
  if (zeros(0) > start.length / 4 && zeros(1) < start.length / 20) return "utf-16be";
  return undefined;
}

async function decodeWith(decoder: TextDecoder, bytes: Uint8Array, reading: Reading): Promise<string[]> {
  const pieces: string[] = [];
  const step = 1 << 16;
  // UTF-8 is cut between characters and not streamed, since Node then keeps plain letters in one byte each.
  const stream = decoder.encoding !== "utf-8";
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = start + step;
    while (!stream && end < start + step + 3 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end++;
    pieces.push(decoder.decode(bytes.subarray(start, end), { stream }));
    if (start === 0) refuseOtherText(pieces.join("").slice(0, 4000));
    await reading.pace();
  }
  return [...pieces, decoder.decode()];
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new ReadError("bad-option", `${quoted(encoding)} is not a known encoding. Try one such as windows-1251.`);
  }
}

/** The text of a file, in pieces. */
export async function decode(bytes: Uint8Array, reading: Reading): Promise<string[]> {
  const start = String.fromCharCode(...bytes.subarray(0, 20));
  const other = signatures.find(([signature]) => start.startsWith(signature));
  if (other) throw notATable(other[1], other[2]);

  const encoding = reading.options.encoding ?? markedEncoding(bytes);
  if (encoding !== undefined) return decodeWith(decoderFor(encoding), bytes, reading);
  try {
    return await decodeWith(new TextDecoder("utf-8", { fatal: true }), bytes, reading);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  reading.note(
    "encoding",
    "The file is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8.",
  );
  return decodeWith(decoderFor("windows-1252"), bytes.subarray(start.startsWith("\xef\xbb\xbf") ? 3 : 0), reading);
}
