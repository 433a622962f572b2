// Reads a list of times as data.

import { notice } from "../../words/notices";
import { markLegendIn } from "../cells/legends";
import { meaningsOf, namesStatus } from "../cells/names";
import { type DecimalMark, parseNumber } from "../cells/numbers";
import { levelOf, type State } from "../cells/states";
import { unitInName } from "../cells/units";
import { settleCoding } from "../columns/coding";
import { Column } from "../columns/column";
import { MarkEvidence, settleMark } from "../columns/decimal";
import { noSurroundings } from "../columns/evident-coding";
import { quoted } from "../phrases";
import { ReadError, type Reading } from "../reading";
import { BadRow } from "../rows/bad-row";
import { Rows, rowAt } from "../rows/rows";
import { type Chunk, endsOf } from "../text/chunks";
import type { ReadResult } from "../types";
import { settleCommas } from "./commas";
import { checkOtherMeasures, doubtLoneNumber } from "./measures";
import { forEachItem, type Section, sectionsOf } from "./sections";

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

function checkLengths(sections: Section[], companions: (Section & { items: string[] })[]): void {
  const total = sections.flatMap(({ pieces }) => pieces).reduce((sum, { items }) => sum + items.length, 0);
  for (const { label, items, pieces } of companions) {
    const line = pieces[0]?.line;
    if (items.length === total) continue;
    throw new ReadError(
      "ragged-row",
      `Line ${line}: ${quoted(label)} has ${items.length} value${items.length === 1 ? "" : "s"} for ${total} times.`,
      {
        line,
      },
    );
  }
}

export async function readList(chunks: Chunk[], reading: Reading): Promise<ReadResult> {
  const sections = await sectionsOf(chunks, reading);
  await settleCommas(sections, reading);
  const status = takeCompanion(sections, isStatus);
  const counts = takeCompanion(sections, ({ label }) => meaningsOf(label).has("count"));
  const failing = sections.filter(({ label }) => stateOfLabel(label) === "failed");
  if (reading.options.layout !== "list") checkOtherMeasures(failing, reading);
  const mark = await markOf(sections, reading);
  checkLengths(
    sections,
    [status, counts].flatMap((companion) => companion ?? []),
  );
  const column = new Column(0, status?.label ?? "", status?.label ?? "");
  if (status) await forEachItem(status, reading, (item, line) => column.add(item, line));
  const coding = status && settleCoding(column, noSurroundings, reading);

  const rows = new Rows(reading, { count: counts !== undefined });
  if (!status && failing.length === sections.length) rows.follow(markLegendIn(endsOf(chunks)));
  const groups: string[] = [];
  let index = -1;
  let spaced: string | undefined;
  for (const section of sections) {
    const { label } = section;
    const labelled = stateOfLabel(label);
    if (labelled === "running") reading.note("status", `The times under ${quoted(label)} are units still running.`);
    if (labelled === "running") doubtLoneNumber(section, reading);
    rows.times.unit ??= unitInName(label);
    await forEachItem(section, reading, (item, line) => {
      index++;
      if (item.includes("\u00a0")) spaced ??= item;
      rows.attempt(line, () => {
        const time = rows.times.read(item, mark);
        const count = counts ? parseNumber(counts.items[index] ?? "", mark) : 1;
        if (!Number.isSafeInteger(count) || count < 0)
          throw new BadRow("bad-count", `the count for ${quoted(item)} is not a whole number of units`);
        const state = time.state ?? coding?.get(levelOf(status?.items[index] ?? "")) ?? labelled;
        if (rows.add(line, rowAt(time, state, 0, count)) && failing.length > 1) groups.push(label);
      });
    });
  }

  const result = rows.finish();
  if (spaced) reading.note("number-format", `${quoted(spaced)} was read as one number.`);
  if (sections.some(({ pieces }) => pieces.length > 1 && pieces.some(({ items }) => items.length > 1))) {
    reading.note("list", "Every value was read as a time, whatever its row and column.");
  }
  if (failing.length > 1) {
    result.data.covariates = { group: groups };
    reading.note("covariates", "The lists were put together, with their labels as the covariate “group”.");
  }
  if (!status && !rows.times.marked && result.counts.running === 0) {
    reading.notes.push(notice("reading", "no-status", { isList: true }));
  }
  return result;
}
