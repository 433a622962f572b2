// Reads a warranty triangle: each return failed within its period, and the rest of its shipment is still running.
import { meaningsOf } from "../cells/names";
import { unitInName } from "../cells/units";
import { countIn, namesMonth } from "../layout/period-headings";
import type { Triangle } from "../layout/triangle";
import { LeftOut, quoted } from "../phrases";
import type { Reading } from "../reading";
import { BadRow } from "../rows/bad-row";
import { Rows } from "../rows/rows";
import type { TextRecord } from "../text/records";
import type { ColumnRole, Preview, ReadResult } from "../types";

function countAt(cells: string[], at: number): number | undefined {
  const count = countIn(cells[at]);
  if (Number.isNaN(count))
    throw new BadRow("bad-count", `the count ${quoted(cells[at] ?? "")} is not a whole number of units`);
  return count;
}

/** Running totals never fall along a row, but nor need the returns of a young product. */
function isCumulative({ header, body, periods }: Triangle, records: TextRecord[], reading: Reading): boolean {
  const { cumulative } = reading.options;
  if (cumulative !== undefined) return cumulative;
  const rows = body.map(({ cells }) => periods.flatMap((at) => countIn(cells[at]) || []));
  if (!rows.every((row) => row.every((count, at) => count >= (row[at - 1] ?? 0)))) return false;
  const above = records.filter(({ line }) => line <= header.line).flatMap(({ cells }) => cells);
  if (above.some((text) => meaningsOf(text).has("cumulative"))) return true;
  reading.doubt("No row of returns ever falls. They were read as each period's own, not as running totals.", [
    { label: "They are running totals", options: { cumulative: true } },
    { label: "They are each period's own", options: { cumulative: false } },
  ]);
  return false;
}

function previewOf({ header, body, shipped, periods }: Triangle): Preview {
  const roleAt = (at: number): ColumnRole =>
    at === shipped ? "count" : periods.includes(at) ? "failureCount" : "ignore";
  return {
    columns: header.cells.map((name, at) => ({ key: String(at + 1), name, role: roleAt(at) })),
    rows: body.slice(0, 5),
  };
}

export async function readTriangle(triangle: Triangle, records: TextRecord[], reading: Reading): Promise<ReadResult> {
  const { header, body, shipped, periods, ages, watches } = triangle;
  const rows = new Rows(reading, { count: true, entry: watches.some(({ unseen }) => unseen > 0) });
  const labels = [...periods.map((at) => header.cells[at] ?? ""), ...body.map(({ cells }) => cells[0] ?? "")];
  const monthly = !ages && new Set(labels.filter(namesMonth).map((label) => label.replace(/\P{L}/gu, ""))).size > 4;
  rows.times.unit =
    unitInName(labels[0] ?? "") ?? unitInName(header.cells[0] ?? "") ?? (monthly ? "months" : undefined);
  const cumulative = isCumulative(triangle, records, reading);

  for (const [row, { line, cells }] of body.entries()) {
    const { first = 0, last = -1, unseen = 0 } = watches[row] ?? {};
    const ageAt = (column: number) => ages?.[column] ?? unseen + column - first;
    rows.attempt(line, () => {
      const units = countAt(cells, shipped);
      if (units === undefined) throw new BadRow("missing-count", "the number shipped is missing");
      let total = 0;
      const returns = periods.slice(first, last + 1).map((at, step) => {
        const given = countAt(cells, at);
        const count = cumulative ? (given ?? total) - total : (given ?? 0);
        if (count < 0) throw new BadRow("bad-count", `the running total falls from ${total} to ${given}`);
        total += count;
        return { lower: ageAt(first + step), upper: ageAt(first + step + 1), entry: unseen, count };
      });
      if (total > units) throw new BadRow("bad-count", `${total} units were returned of ${units} shipped`);
      for (const returned of returns) if (returned.count > 0) rows.add(line, returned);
      const age = ageAt(Math.max(last + 1, first));
      if (total < units) rows.add(line, { lower: age, upper: Infinity, entry: unseen, count: units - total });
    });
    await reading.pace();
  }

  const [by, totals] = [triangle.byAge ? "age" : "calendar period", cumulative ? "running totals of " : ""];
  const source = `units in ${quoted(header.cells[shipped] ?? "")}, and ${totals}returns by ${by}`;
  reading.note(
    "triangle",
    `Read as a warranty triangle: ${source}. Each return failed within its period of age, and the rest are still running.`,
  );
  if (triangle.gaps)
    reading.doubt("Empty cells among the returns were read as periods with none. Write 0 there, if that is so.");
  const unread = new LeftOut();
  const read = new Set(body);
  for (const record of records) if (record.line > header.line && !read.has(record)) unread.add(record.line);
  if (unread.count > 0) reading.note("left-out", `${unread} as a total or a footnote.`);
  return { ...rows.finish(), preview: previewOf(triangle) };
}
