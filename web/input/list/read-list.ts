import { type DecimalMark, parseNumber } from "../cells/numbers";
import { levelOf, type State, stateOf, truthOf } from "../cells/states";
import { looseTime, parseTime } from "../cells/times";
import { unitInName } from "../cells/units";
import { MarkEvidence, settleMark } from "../decimal";
import { meaningsOf, namesStatus } from "../names";
import { LeftOut, quoted } from "../phrases";
import { ReadError, type Reading } from "../reading";
import { BadRow, Rows, rowAt } from "../rows";
import { Column } from "../table/column";
import { settleCoding } from "../table/status";
import type { Chunk } from "../text";
import type { ReadResult } from "../types";
import { atCommas, listLine } from "./items";

/** The values under one label, in pieces that are each a short job. */
type Section = { label: string; pieces: { line: number; items: string[]; commaSeparated: boolean }[] };

async function sectionsOf(chunks: Chunk[], reading: Reading): Promise<Section[]> {
  const skipLines = new Set(reading.options.skipLines);
  const [skipped, remarks] = [new LeftOut(), new LeftOut()];
  const sections: Section[] = [{ label: "", pieces: [] }];
  for (const chunk of chunks) {
    for (const [offset, text] of chunk.text.split("\n").entries()) {
      const line = chunk.line + offset;
      if (!/[\p{L}\d]/u.test(text) || text.startsWith("```")) continue;
      const { label, items } = listLine(text);
      const started = sections.some(({ pieces }) => pieces.length > 0);
      const words = /^\s*\p{L}/u.test(text) && atCommas(items).filter(looseTime).length < atCommas(items).length / 2;
      const isStates =
        label !== undefined && items.length > 1 && items.every((item) => stateOf(item) ?? truthOf(item) !== undefined);
      if (skipLines.has(line)) skipped.add(line);
      else if (/^\s*(#(?![\dA-Z])|\/\/)/.test(text)) remarks.add(line);
      else if (words && !isStates && (!started || text.trimEnd().endsWith(":") || namesStatus(meaningsOf(text)))) {
        sections.push({
          label: text
            .slice(0, 200)
            .replace(/[:,;\s]+$/, "")
            .trim(),
          pieces: [],
        });
        if (!started) reading.note("title", `Line ${line} was taken as a title.`);
      } else {
        if (label !== undefined) sections.push({ label, pieces: [] });
        sections.at(-1)?.pieces.push({ line, items, commaSeparated: /[\d+], +\d/.test(text) });
      }
      if (offset % 256 === 0) await reading.pace();
    }
  }
  if (skipped.count > 0) reading.note("left-out", `${skipped}, as you asked.`);
  if (remarks.count > 0) reading.note("left-out", `${remarks} as comment.`);
  return sections.filter(({ pieces }) => pieces.length > 0);
}

async function forEachItem(
  section: Section,
  reading: Reading,
  visit: (item: string, line: number) => void,
): Promise<void> {
  let visited = 0;
  for (const { line, items } of section.pieces) {
    for (const item of items) {
      visit(item, line);
      if (++visited % 1024 === 0) await reading.pace();
    }
  }
}

/** A comma between digits is part of a number only if something else separates the numbers. */
async function settleCommas(sections: Section[], reading: Reading): Promise<void> {
  const { delimiter, decimal } = reading.options;
  const pieces = sections.flatMap((section) => section.pieces);
  let separate = delimiter === ",";
  let example: { item: string; line: number } | undefined;
  for (const { line, items } of pieces) {
    const item = items.find((item) => item.includes(","));
    if (item) example ??= { item, line };
    separate ||= items.some((item) => item.includes(",") && !looseTime(item) && item.split(",").every(looseTime));
    await reading.pace();
  }
  separate ||= !decimal && pieces.every(({ items }) => items.length === 1);
  if (!example) return;
  if (!separate) {
    const { item, line } = example;
    if (
      decimal ||
      !pieces.some((piece) => piece.commaSeparated) ||
      pieces.some(({ items }) => items.some((other) => /,\d+\./.test(other)))
    )
      return;
    const marks = ([".", ","] as const).filter((mark) => parseTime(item, mark));
    throw reading.question(
      "ambiguous-number",
      `Line ${line}: ${quoted(item)} may be one number or several. Which is it?`,
      [
        ...marks.map((mark) => ({ label: `One number: ${parseTime(item, mark)?.value}`, options: { decimal: mark } })),
        { label: "Several times", options: { delimiter: ",", layout: "list" } },
      ],
      line,
    );
  }
  const grouped = pieces.find(({ items }) => items.some((item) => /,0\d\d(?![\d.])/.test(item)));
  if (grouped && delimiter !== ",") {
    const message = `Line ${grouped.line}: commas seem to stand both between the numbers and inside them. Take out those inside.`;
    throw new ReadError("ambiguous-number", message, { line: grouped.line });
  }
  for (const piece of pieces) {
    piece.items = atCommas(piece.items);
    await reading.pace();
  }
}

async function markOf(sections: Section[], reading: Reading): Promise<DecimalMark> {
  const evidence = new MarkEvidence();
  for (const section of sections) await forEachItem(section, reading, (item, line) => evidence.add(item, line));
  return settleMark(evidence, [], ",", reading);
}

/** A list beside the times, with one value for each: their status or their counts. */
function takeCompanion(
  sections: Section[],
  test: (section: Section) => boolean,
): (Section & { items: string[] }) | undefined {
  const index = sections.findLastIndex(test);
  if (index < 0 || sections.length < 2) return undefined;
  const [section] = sections.splice(index, 1);
  return section && { ...section, items: section.pieces.flatMap(({ items }) => items) };
}

function isStatus({ label, pieces }: Section): boolean {
  const codes = pieces.every(({ items }) => items.every((item) => /^([012](\.0)?|\p{L}+)$/u.test(item)));
  return (
    codes && (namesStatus(meaningsOf(label)) || pieces.every(({ items }) => items.every((item) => /^[01]$/.test(item))))
  );
}

function stateOfLabel(label: string): State {
  const meanings = meaningsOf(label);
  // "Survival times" are lifetimes, and "Times (+ = censored)" a legend.
  const running = meanings.has("suspensions") && !meanings.has("failure") && !/[+*]/.test(label);
  return running && label.split(" ").length <= 4 ? "running" : "failed";
}

export async function readList(chunks: Chunk[], reading: Reading): Promise<ReadResult> {
  const sections = await sectionsOf(chunks, reading);
  await settleCommas(sections, reading);
  const status = takeCompanion(sections, isStatus);
  const counts = takeCompanion(sections, ({ label }) => meaningsOf(label).has("count"));
  const mark = await markOf(sections, reading);
  const total = sections.flatMap(({ pieces }) => pieces).reduce((sum, { items }) => sum + items.length, 0);
  for (const { label, items, pieces } of [status, counts].flatMap((companion) => companion ?? [])) {
    const line = pieces[0]?.line;
    if (items.length === total) continue;
    throw new ReadError("ragged-row", `Line ${line}: ${quoted(label)} has ${items.length} values for ${total} times.`, {
      line,
    });
  }
  const column = new Column(0, status?.label ?? "", status?.label ?? "");
  if (status) await forEachItem(status, reading, (item, line) => column.add(item, line));
  const coding = status && settleCoding(column, "", reading);

  const rows = new Rows(reading, { count: counts !== undefined });
  const groups: string[] = [];
  const failing = sections.filter(({ label }) => stateOfLabel(label) === "failed");
  let index = -1;
  for (const section of sections) {
    const { label } = section;
    const labelled = stateOfLabel(label);
    if (labelled === "running") reading.note("status", `The times under ${quoted(label)} are units still running.`);
    rows.unit ??= unitInName(label);
    await forEachItem(section, reading, (item, line) => {
      index++;
      rows.attempt(line, () => {
        const time = rows.time(item, mark);
        const count = counts ? parseNumber(counts.items[index] ?? "", mark) : 1;
        if (!Number.isSafeInteger(count) || count < 0)
          throw new BadRow("bad-count", `the count for ${quoted(item)} is not a whole number of units`);
        const state = time.state ?? coding?.get(levelOf(status?.items[index] ?? "")) ?? labelled;
        if (rows.add(line, rowAt(time, state, 0, count)) && failing.length > 1) groups.push(label);
      });
    });
  }

  const result = rows.finish();
  if (sections.some(({ pieces }) => pieces.length > 1 && pieces.some(({ items }) => items.length > 1))) {
    reading.note("list", "Every value was read as a time, whatever its row and column.");
  }
  if (failing.length > 1) {
    result.data.covariates = { group: groups };
    reading.note("covariates", "The lists were put together, with their labels as the covariate “group”.");
  }
  if (!status && !rows.marked && result.counts.running === 0) {
    reading.note("no-status", "All count as failed. Write + after the time of a unit that is still running.");
  }
  return result;
}
