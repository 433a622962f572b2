import { levelOf } from "../cells/states";
import { isValue } from "../cells/values";
import { exactly, plainWords } from "../cells/words";
import type { Layout } from "../layout/layout";
import { LeftOut } from "../phrases";
import type { Reading } from "../reading";
import type { Chunk } from "../text/chunks";
import { isBlank, isComment, recordsOf, type TextRecord } from "../text/records";

/** Keeps the rows that have `level` in the column at `index`. */
export type Filter = { index: number; level: string };

const summary =
  exactly(`(grand_|sub_?)?totals?(_.*)? sum summe gesamt totale suma somme итого 合计 合計 mean average avg median mittelwert
  moyenne min(imum)? max(imum)? count sd std(_dev)? st_?dev mtbf mttf`);

/** The label of a row that may stand below the data without being data: a total, a mean or a footnote. */
function footerLabel({ cells }: TextRecord, delimiter: string): string | undefined {
  const first = cells.find(Boolean) ?? "";
  if (!/^[*[(]?\s?\p{L}|^\[\d+ rows/u.test(first) || /^\p{L}+[-_]?\d+$/u.test(first)) return undefined;
  const words = plainWords(first);
  if (summary.test(words)) return words;
  if (/^\[\d+ rows x \d+ columns]$|^name: .*dtype/i.test(cells.join(" "))) return words;
  const isSentence = cells.join(" ").trim().split(" ").length > 2;
  const unsplit = isBlank(delimiter) || cells.filter(Boolean).length === 1;
  return isSentence && unsplit && !cells.some(isValue) ? words : undefined;
}

/** Visits each row of data. Returns the sentences that account for the other lines below the header. */
export async function scanBody(
  chunks: Chunk[],
  { delimiter, header, firstLine }: Layout,
  filters: Filter[],
  reading: Reading,
  visit: (record: TextRecord) => void,
): Promise<string[]> {
  const skipLines = new Set(reading.options.skipLines);
  const [asked, comments, headers, footers] = [new LeftOut(), new LeftOut(), new LeftOut(), new LeftOut()];
  const isHeader = (cells: string[]) => header?.cells.every((name, index) => name === (cells[index] ?? ""));
  const seenLabels = new Set<string>();
  const lastLine = chunks.at(-2)?.line ?? 0;
  let held: TextRecord[] = [];

  for (const chunk of chunks) {
    for (const record of recordsOf(chunk, delimiter)) {
      const { line, cells } = record;
      if (skipLines.has(line)) asked.add(line);
      else if (line < firstLine) continue;
      else if (isComment(record)) comments.add(line);
      else if (isHeader(cells)) headers.add(line);
      else if (filters.every(({ index, level }) => levelOf(cells[index] ?? "") === level)) {
        // Only what nothing but its like follows is a footer: "total" may also be a kind of surgery.
        const label = line >= lastLine ? footerLabel(record, delimiter) : undefined;
        if (label !== undefined && !seenLabels.has(label) && line > firstLine) {
          held.push(record);
          continue;
        }
        if (label !== undefined) seenLabels.add(label);
        if (held.length > 0) {
          for (const earlier of held) {
            seenLabels.add(footerLabel(earlier, delimiter) ?? "");
            visit(earlier);
          }
          held = [];
        }
        visit(record);
      }
    }
    await reading.pace();
  }

  for (const { line } of held) footers.add(line);
  const reasons: [LeftOut, string][] = [
    [asked, ", as you asked"],
    [comments, " as comment"],
    [headers, " for repeating the header"],
    [footers, " as a total or a footnote"],
  ];
  return reasons.filter(([lines]) => lines.count > 0).map(([lines, reason]) => `${lines}${reason}.`);
}
