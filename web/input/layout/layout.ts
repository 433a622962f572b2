import { checkLimit } from "../limits";
import { quoted } from "../phrases";
import { ReadError, type Reading } from "../reading";
import type { Chunk } from "../text/chunks";
import { commonest, isBlank, isComment, recordsOf, type TextRecord, widthOf } from "../text/records";
import { guessDelimiter, isOneColumn, noDelimiter } from "./delimiter";
import { asHeader, findHeader, type Header, holdsValues } from "./header";
import { isLabelledList, isPlainList } from "./lists";

export type Layout = {
  delimiter: string;
  header?: Header;
  width: number;
  /** Cells beyond the width are a fault in text, where a stray delimiter makes them, but a remark in a sheet. */
  fromSheet: boolean;
  /** What stands above the header. */
  titles: TextRecord[];
  /** The first line that may hold data. */
  firstLine: number;
  /** The first rows of data. */
  sample: TextRecord[];
};

export const overflows = (cells: string[], { width, fromSheet }: Layout) =>
  cells.length > width && !fromSheet && widthOf(cells) > width;

function chosenHeader(records: TextRecord[], delimiter: string, line: number): Header | undefined {
  if (line === 0) return undefined;
  const index = records.findIndex((record) => record.line === line);
  const record = records[index];
  if (!record) throw new ReadError("bad-option", `Line ${line} is empty or too far down to be the header.`);
  return asHeader(record, records.slice(index + 1), delimiter);
}

/** Without a header, a title is a line of words that is not shaped like the rows below it. */
function firstDataLine(records: TextRecord[]): number {
  const width = commonest(records.filter(holdsValues).map(({ cells }) => widthOf(cells)));
  const isTitle = (record: TextRecord) =>
    isComment(record) ||
    (!holdsValues(record) &&
      /\p{L}{2}/u.test(record.cells[0] ?? "") &&
      (widthOf(record.cells) !== width || /\p{L} |^sep=/u.test(record.cells[0] ?? "")));
  return (records.find((record) => !isTitle(record)) ?? records[0])?.line ?? 1;
}

/** How the text is laid out as a table; undefined if it is a list of times. */
export async function findLayout(head: Chunk, reading: Reading, fromSheet: boolean): Promise<Layout | undefined> {
  const { options } = reading;
  const free = !options.layout && !options.header && Object.keys(options.columns ?? {}).length === 0;
  if (options.layout === "list" || (free && isLabelledList(head))) return undefined;

  const given = fromSheet ? "," : options.delimiter;
  let delimiter = given ?? (await guessDelimiter(head, reading));
  if (!given && (delimiter === "," || delimiter === " ") && isOneColumn(head, delimiter, reading)) {
    delimiter = noDelimiter;
  }
  await reading.pace();
  const skipped = new Set(options.skipLines);
  const records = recordsOf(head, delimiter).filter(({ line }) => !skipped.has(line));
  const header =
    options.header === undefined ? findHeader(records, delimiter) : chosenHeader(records, delimiter, options.header);
  const firstLine = header ? (header.unitsLine ?? header.line) + 1 : firstDataLine(records);
  const sample = records.filter((record) => record.line >= firstLine && !isComment(record));
  await reading.pace();
  if (free && !header?.fits && isPlainList(sample, delimiter)) return undefined;

  if (!header && !records.some(holdsValues)) {
    const { line = 1, cells = [] } = sample[0] ?? records[0] ?? {};
    const message = `Line ${line}: ${quoted(cells.join(" ").trim())} is not a number, and no times were found.`;
    throw new ReadError("bad-number", message, { line });
  }
  const lengths = sample.map(({ cells }) => cells.length);
  const width =
    header?.names.length ?? (isBlank(delimiter) || delimiter === "," ? commonest(lengths) : Math.max(...lengths));
  checkLimit("columns", width);
  const titles = records.filter(({ line }) => line < (header?.line ?? firstLine));
  return { delimiter, header, width, fromSheet, titles, firstLine, sample };
}
