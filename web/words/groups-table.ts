// The table of groups, for the page and the command: one row a group, each figure with its interval.

import type { Answer, Empirical, Fit, GroupSummary, Groups, Posterior } from "../types";
import { claimedTurns } from "./answer";
import { type AnswerContext, wordsOf } from "./context";
import { grouped } from "./grouped";
import { digitsFor, exact, figure, percent, span } from "./numbers";
import { isObserved, observedShapes, plainShapeName, rankShapes, rankTurns } from "./shapes";
import { capital } from "./vocabulary";

/** `note` qualifies `text`: an interval or a probability. */
export type Cell = { text: string; note?: string };
export type Table = { heads: string[]; rows: Cell[][] };

type Hazard = Pick<Fit, "shape" | "turningPoints"> | Pick<Posterior, "shapeProbabilities" | "turningPoints">;

/** A shape is named only when it is more probable than not. */
const LIKELY = 0.5;
/** A turn this probable is placed, with its probability: "none" would claim too much. */
const POSSIBLE = 0.2;
const MONOTONE = ["constant", "increasing", "decreasing"].map(plainShapeName);

export function answerCell(answer: Answer | null | undefined): Cell {
  if (!answer) return { text: "–" };
  const { estimate, lower, upper } = answer;
  return {
    text: figure(estimate, digitsFor(lower, upper)),
    note: lower === null && upper === null ? "" : span(lower, upper),
  };
}

export function medianCell({ median: { estimate, lower, upper } }: Empirical): Cell {
  const note = lower === null ? "" : upper === Infinity ? `at least ${figure(lower)}` : span(lower, upper);
  return { text: estimate === null ? "not reached" : figure(estimate, digitsFor(lower, upper)), note };
}

export function shapeCell(hazard: Hazard): Cell {
  if ("shape" in hazard) return { text: plainShapeName(hazard.shape) };
  const [shape, probability] = rankShapes(observedShapes(hazard))[0] ?? ["constant", 0];
  return probability >= LIKELY
    ? { text: plainShapeName(shape), note: percent(probability) }
    : { text: "unclear", note: `${plainShapeName(shape)} ${percent(probability)}` };
}

/** The first turn within the ages observed; of a posterior, one that a headline would claim. */
export function turnOf(
  hazard: Hazard,
  { range }: Empirical,
): (Answer & { kind: string; probability?: number }) | undefined {
  if ("shape" in hazard)
    return hazard.turningPoints.find(({ estimate }) => estimate >= range[0] && estimate <= range[1]);
  const [kind] = claimedTurns(hazard);
  const turn = kind && hazard.turningPoints[kind];
  return kind && turn && { ...turn, kind, estimate: turn.median };
}

function turnCell(hazard: Hazard, empirical: Empirical): Cell {
  const placed = (opening: string, turn: Answer & { kind: string }) => {
    const { text, note } = answerCell(turn);
    return { text: `${opening}${turn.kind === "minimum" ? "lowest" : "peak"} at ${text}`, note };
  };
  const claimed = turnOf(hazard, empirical);
  if (claimed) return placed("", claimed);
  const isMonotone = MONOTONE.includes(shapeCell(hazard).text);
  const unplaced = { text: isMonotone ? "none" : "unclear" };
  if ("shape" in hazard) return hazard.turningPoints.length > 0 ? { text: "outside the data" } : unplaced;
  const [kind, turn] = rankTurns(hazard).find(([, each]) => each.probability >= POSSIBLE && isObserved(each)) ?? [];
  return kind && turn
    ? placed(`if any (${percent(turn.probability)}), `, { ...turn, kind, estimate: turn.median })
    : unplaced;
}

export function parametersOf({ parameters }: Fit | Posterior): [name: string, value: Answer][] {
  return Object.entries<Fit["parameters"][string] | Posterior["parameters"][string]>(parameters).map(
    ([name, value]) => [name, "median" in value ? { ...value, estimate: value.median } : value],
  );
}

export const resultOf = ({ groups }: Groups, name: string) => (Object.hasOwn(groups, name) ? groups[name] : undefined);

/** A horizon beyond a group's data has no figure from the data. */
export const ownMean = ({ restrictedMean, warnings }: Empirical) =>
  warnings.some(({ code }) => code === "beyond-data") ? null : restrictedMean;

/** Columns that no group has a figure for are left out. */
export function tableOf<Row>(rows: Row[], columns: [head: string, cell: (row: Row) => Cell | undefined][]): Table {
  const filled = columns
    .map(([head, cell]) => ({ head, cells: rows.map((row) => cell(row) ?? { text: "–" }) }))
    .filter(({ cells }) => cells.some(({ text }) => text !== "–"));
  return {
    heads: filled.map(({ head }) => head),
    rows: rows.map((_, k) => filled.map(({ cells }) => cells[k] as Cell)),
  };
}

/** One column for each parameter that any of the results has. */
export function parameterColumns<Row>(rows: Row[], result: (row: Row) => Fit | Posterior | undefined) {
  const own = (row: Row) => new Map(parametersOf(result(row) ?? ({ parameters: {} } as Fit)));
  const names = [...new Set(rows.flatMap((row) => [...own(row).keys()]))];
  return names.map((name): [string, (row: Row) => Cell] => [name, (row) => answerCell(own(row).get(name))]);
}

export function groupsTable(found: Groups, context: AnswerContext): Table {
  const words = wordsOf(context);
  const { summaries } = found;
  const fitted = ({ name, failures }: GroupSummary) => (failures > 0 ? resultOf(found, name) : undefined);
  const ifFitted = (cell: (result: Fit | Posterior, empirical: Empirical) => Cell) => (row: GroupSummary) => {
    const result = fitted(row);
    return result && cell(result, row.empirical);
  };
  const byKaplanMeier = summaries.every(({ empirical }) => empirical.method === "kaplan-meier");
  const meansFromData = byKaplanMeier && summaries.every(({ empirical }) => ownMean(empirical));
  const source = byKaplanMeier ? "Kaplan-Meier" : "Turnbull";
  return tableOf(summaries, [
    [found.by, ({ name }) => ({ text: name })],
    [capital(words.units), ({ units }) => ({ text: grouped(units) })],
    [capital(words.failures), ({ failures }) => ({ text: grouped(failures) })],
    ["Shape of rate", ifFitted(shapeCell)],
    ["Turn", ifFitted(turnCell)],
    ["B10 life", ({ b10 }) => (words.id === "parts" ? answerCell(b10) : undefined)],
    ["Median, fitted", ({ median }) => answerCell(median)],
    [`Median, ${source}`, ({ empirical }) => medianCell(empirical)],
    [
      `Restricted mean to ${exact(found.horizon)}, ${meansFromData ? source : "fitted"}`,
      (row) => answerCell(meansFromData ? row.empirical.restrictedMean : row.restrictedMean),
    ],
    ...parameterColumns(summaries, fitted),
  ]);
}
