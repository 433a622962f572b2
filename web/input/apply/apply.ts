// Reads a text by its schema. Nothing here guesses: what does not fit the schema is a fault.

import { ReadError, type Reading } from "../reading";
import type { Chunk } from "../text/chunks";
import { type ColumnRole, type ReadResult, type RowKind, rolesOf, type Schema } from "../types";
import { countsReader } from "./counts";
import { curveReader } from "./curve";
import { eventsReader } from "./events";
import { Fields } from "./fields";
import { forEachRecord } from "./grid";
import { type RowReader, Rows } from "./rows";
import { survivorsReader } from "./survivors";
import { recordsReader, unitsReader } from "./units";

const TIMES: ColumnRole[] = ["time", "duration", "lower", "end", "failures", "suspensions"];
type Need = [roles: ColumnRole[], what: string];
const ages: Need = [["time"], "ages"];

/** For each kind of row, its reader and the columns that it needs. */
const KINDS: Record<Exclude<RowKind, "none">, [(fields: Fields, rows: Rows) => RowReader, ...Need[]]> = {
  unit: [unitsReader, [TIMES, "times"]],
  record: [recordsReader, [["id"], "the units' names"], [TIMES, "times or dates"]],
  counts: [countsReader, [TIMES, "ages"], [["failureCount", "suspensionCount", "count", "rate"], "numbers failed"]],
  survivors: [survivorsReader, ages, [["survivors", "rate"], "the numbers still there, or of rates"]],
  curve: [curveReader, ages, [["survival"], "the curve's heights"]],
  event: [eventsReader, [["time", "duration", "end"], "times or dates"]],
};

const NO_LIFETIMES =
  "These rows hold no lifetimes. A hazard rate needs the age at which each unit failed or was last seen running, or counts of units by age. Totals and costs do not say when.";

export async function apply(chunks: Chunk[], schema: Schema, reading: Reading): Promise<Omit<ReadResult, "schema">> {
  if (schema.rows === "none") throw new ReadError("no-lifetimes", NO_LIFETIMES);
  const fields = new Fields(schema);
  const [readerOf, ...needs] = KINDS[schema.rows];
  const [, lacking] = needs.find(([roles]) => !schema.cohorts && !fields.one(...roles)) ?? [];
  if (lacking) throw new ReadError("bad-roles", `Such rows need a column of ${lacking}. Say which it is.`);
  if (fields.one("exposure") && !fields.one("failureCount", "rate"))
    throw new ReadError("bad-roles", "A column of exposure needs one of numbers failed.");
  const misfit =
    fields.all.find(({ role }) => !rolesOf[schema.rows].includes(role)) ??
    (schema.rows === "counts" ? undefined : fields.each("count")[1]);
  if (misfit) throw new ReadError("bad-roles", `In such rows ${misfit.label} cannot have the role “${misfit.role}”.`);
  const rows = new Rows(fields, reading);
  const reader = readerOf(fields, rows);
  await forEachRecord(chunks, schema, reading, (record, isSkipped) => {
    if (isSkipped) return rows.skip(record);
    rows.attempt(record, () => {
      fields.checkWidth(record.cells);
      reader.add(record);
    });
  });
  const more = reader.finish?.();
  return { ...rows.finish(), ...more };
}
