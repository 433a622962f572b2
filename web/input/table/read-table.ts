// Reads a table: surveys its columns, gives them roles, and converts its rows.

import { markLegendIn } from "../cells/legends";
import { levelOf } from "../cells/states";
import type { Layout } from "../layout/layout";
import { checkLimit } from "../limits";
import { quoted } from "../phrases";
import { ReadError, type Reading } from "../reading";
import { assignRoles } from "../roles/assign";
import { Table } from "../roles/table";
import { type Chunk, endsOf } from "../text/chunks";
import type { ReadResult } from "../types";
import { scanBody } from "./body";
import { Converter } from "./convert";

function noteLayout({ header, titles }: Layout, reading: Reading): void {
  const [first, last] = [titles[0]?.line, titles.at(-1)?.line];
  if (first)
    reading.note(
      "title",
      first === last ? `Line ${first} was taken as a title.` : `Lines ${first} to ${last} were taken as a title.`,
    );
  if (header?.unitsLine) reading.note("units-row", `Line ${header.unitsLine} was taken as the columns' units.`);
}

/** Two passes, so that no cell need be kept: one learns what the columns are, the other reads them. */
async function readRows(chunks: Chunk[], table: Table): Promise<ReadResult> {
  const { layout, reading } = table;
  const filters = Object.entries(reading.options.where ?? {}).map(([key, value]) => {
    const { index, label } = table.column(key);
    reading.note("filter", `Only the rows with ${quoted(value)} in ${label} were read.`);
    return { index, level: levelOf(value.trim()) };
  });
  const { leftOut, footnotes } = await scanBody(chunks, layout, filters, reading, (record) => table.add(record));
  if (table.rows === 0) {
    const cause =
      filters.length > 0 ? "No row has the values that were asked for." : "There is a header but no data below it.";
    throw new ReadError("empty", cause);
  }

  table.footnotes = footnotes;
  assignRoles(table);
  await reading.pace();
  const converter = new Converter(table, markLegendIn(endsOf(chunks)));
  await scanBody(chunks, layout, filters, reading, (record) => converter.add(record));
  for (const sentence of leftOut) reading.note("left-out", sentence);
  return converter.finish();
}

export async function readTable(chunks: Chunk[], layout: Layout, reading: Reading): Promise<ReadResult> {
  checkLimit("cells", ((chunks.at(-1)?.line ?? 0) - layout.firstLine) * layout.width);
  noteLayout(layout, reading);
  const table = new Table(layout, reading);
  try {
    return { ...(await readRows(chunks, table)), preview: table.preview };
  } catch (error) {
    if (error instanceof ReadError) error.preview = table.preview;
    throw error;
  }
}
