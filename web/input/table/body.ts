// Tells the rows of data from the other lines below a header.

import { isLegend } from "../cells/legends";
import { levelOf } from "../cells/states";
import type { Layout } from "../layout/layout";
import { LeftOut } from "../phrases";
import type { Reading } from "../reading";
import type { Chunk } from "../text/chunks";
import { isComment, recordsOf, type TextRecord } from "../text/records";
import { footerLabel, Subtotals } from "./summaries";

/** Keeps the rows that have `level` in the column at `index`. */
export type Filter = { index: number; level: string };

/** Holds back what looks like a footer until nothing but its like has followed: "total" may also be a kind of surgery. */
class Footers {
  #held: { record: TextRecord; label: string }[] = [];
  readonly #dataLabels = new Set<string>();

  constructor(readonly visit: (record: TextRecord) => void) {}

  offer(record: TextRecord, label: string | undefined, isFirst: boolean): void {
    // A table has one total of each name.
    if (label?.includes("total") && this.#held.at(-1)?.label === label) this.#dataLabels.add(label);
    if (label !== undefined && !this.#dataLabels.has(label) && !isFirst) return void this.#held.push({ record, label });
    if (label !== undefined) this.#dataLabels.add(label);
    if (this.#held.length > 0) {
      for (const earlier of this.#held) {
        this.#dataLabels.add(earlier.label);
        this.visit(earlier.record);
      }
      this.#held = [];
    }
    this.visit(record);
  }

  get held(): TextRecord[] {
    return this.#held.map(({ record }) => record);
  }
}

/** Visits each row of data. `leftOut` has the sentences that account for the other lines below the header. */
export async function scanBody(
  chunks: Chunk[],
  { delimiter, header, firstLine }: Layout,
  filters: Filter[],
  reading: Reading,
  visit: (record: TextRecord) => void,
): Promise<{ leftOut: string[]; footnotes: TextRecord[] }> {
  const skipLines = new Set(reading.options.skipLines);
  const [asked, comments, headers, totals] = [new LeftOut(), new LeftOut(), new LeftOut(), new LeftOut()];
  const isHeader = (cells: string[]) => header?.cells.every((name, index) => name === (cells[index] ?? ""));
  const [footers, subtotals] = [new Footers(visit), new Subtotals()];
  const nearEnd = chunks.at(-2)?.line ?? 0;
  const legends: TextRecord[] = [];
  let [previousLine, afterGap] = [firstLine, false];

  for (const chunk of chunks) {
    for (const record of recordsOf(chunk, delimiter)) {
      const { line, cells } = record;
      afterGap = line > previousLine + 1 || (afterGap && footers.held.length > 0);
      previousLine = line;
      if (skipLines.has(line)) asked.add(line);
      else if (line < firstLine) continue;
      else if (isComment(record)) {
        comments.add(line);
        if (legends.length < 20 && isLegend(cells.join(", ").replace(/^\W+/, ""))) legends.push(record);
      } else if (isHeader(cells)) headers.add(line);
      else if (subtotals.has(cells)) totals.add(line);
      else if (filters.every(({ index, level }) => levelOf(cells[index] ?? "") === level)) {
        const label = line >= nearEnd ? footerLabel(record, delimiter, afterGap) : undefined;
        footers.offer(record, label, line === firstLine);
      }
    }
    await reading.pace();
  }

  for (const { line } of footers.held) totals.add(line);
  const reasons: [LeftOut, string][] = [
    [asked, ", as you asked"],
    [comments, " as comment"],
    [headers, " for repeating the header"],
    [totals, " as a total or a footnote"],
  ];
  const leftOut = reasons.filter(([lines]) => lines.count > 0).map(([lines, reason]) => `${lines}${reason}.`);
  return { leftOut, footnotes: [...legends, ...footers.held] };
}
