// Weka's attribute-relation file format (ARFF), dense or sparse, rewritten as CSV with each row on its own line.
import { ReadError, type Reading } from "../reading";
import type { Chunk } from "./chunks";

const inQuotes = String.raw`'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"`;
const word = String.raw`${inQuotes}|[^\s,{}%]+`;
const declaration = new RegExp(String.raw`^@attribute\s+(${word})\s*(?:\{\s*(${word}))?`, "i");
const words = new RegExp(`${word}|%.*`, "g");
const phrases = new RegExp(String.raw`${inQuotes}|%.*|[^\s,][^,\t%]*|(?<=^|,\s*)(?=,)`, "g");

const unquoted = (text: string) => (/^['"]/.test(text) ? text.slice(1, -1).replace(/\\(.)/g, "$1") : text);
const asCsv = (cells: string[]) =>
  cells.map((cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(",");

/** `unstated` is the value that a sparse row leaves out: 0, or the first of a list of values. */
type Attribute = { name: string; unstated: string };

function cellsOf(line: string, attributes: Attribute[]): string[] {
  const sparse = line.startsWith("{");
  // Files in use leave values with blanks in them unquoted, which between commas is no matter.
  const pattern = !sparse && line.includes(",") ? phrases : words;
  const given = (line.match(pattern) ?? [])
    .filter((text) => !text.startsWith("%"))
    .map((text) => unquoted(text.trim()));
  if (!sparse) return given;
  const cells = attributes.map(({ unstated }) => unstated);
  // An index that names no attribute makes the row too long, and so a bad one.
  for (let at = 0; at < given.length; at += 2) {
    const index = Number(given[at]);
    cells[index in attributes ? index : cells.length] = given[at + 1] ?? given[at] ?? "";
  }
  return cells;
}

/** Rewrites the chunks if they are ARFF, and says whether they were. */
export async function rewriteArff(chunks: Chunk[], reading: Reading): Promise<boolean> {
  const opening = chunks
    .slice(0, 4)
    .map(({ text }) => text)
    .join("");
  if (!/^@(relation|attribute)\s/i.test(/^[ \t]*([^%\s].*\n)/m.exec(opening)?.[1] ?? "")) return false;

  const attributes: Attribute[] = [];
  let inData = false;
  const rewritten = (line: string) => {
    if (inData) return asCsv(cellsOf(line, attributes));
    const [, name, first = "0"] = declaration.exec(line) ?? [];
    if (name) attributes.push({ name: unquoted(name), unstated: unquoted(first) });
    inData = /^@data\b/i.test(line);
    return inData ? asCsv(attributes.map(({ name }) => name)) : "";
  };
  for (const chunk of chunks) {
    chunk.text = chunk.text.replace(/.+/g, (line) => rewritten(line.trim()));
    await reading.pace();
  }
  if (!inData) throw new ReadError("empty", "There is no data: this ARFF file has no @data line.");
  reading.note("arff", "The file was read as ARFF, with its attributes as the columns.");
  return true;
}
