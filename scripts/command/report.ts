import type { ReadResult } from "../../web/node";
import { coverageWarnings } from "../../web/words/coverage";
import { type EstimateRow, estimateRows } from "../../web/words/estimates";
import { fitInWords, SAID_WITH_THE_FIT } from "../../web/words/likelihood";
import { levelName, percent } from "../../web/words/numbers";
import { rankShapes, shapeName } from "../../web/words/shapes";
import type { Analysed } from "./analyse";

/** Columns of text, aligned on the left. */
export function aligned(rows: string[][]): string {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const line = (row: string[]) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("   ");
  return rows.map((row) => line(row).trimEnd()).join("\n");
}

export function readingReport({ counts, notes, unit }: ReadResult): string {
  const within = counts.inIntervals > 0 ? ` (${counts.inIntervals} between inspections)` : "";
  const summary = `Read ${counts.failed} failed${within}, ${counts.running} still running${unit ? `, in ${unit}` : ""}.`;
  return [summary, ...notes.map(({ message }) => `  ${message}`)].join("\n");
}

function table({ fit, posterior }: Analysed): string {
  const cell = ({ estimate, interval }: EstimateRow["bayes"]) => (interval ? `${estimate} (${interval})` : estimate);
  const level = levelName(posterior.level);
  return aligned([
    ["", `Maximum likelihood (${level} ${fit.interval})`, `Bayes: median (${level})`, ""],
    ...estimateRows(fit, posterior).map(({ name, note, likelihood, bayes }) => [
      name,
      cell(likelihood),
      cell(bayes),
      note,
    ]),
  ]);
}

export function analysisReport(read: ReadResult, analysed: Analysed): string {
  const { answer, misfit, empirical, fit, posterior, law } = analysed;
  const shapes = rankShapes(posterior.shapeProbabilities).map(
    ([shape, share]) => `${shapeName(shape)} ${percent(share)}`,
  );
  const notices = [
    ...posterior.warnings,
    ...fit.warnings,
    ...empirical.warnings,
    ...coverageWarnings(fit, { empirical, law }),
  ]
    .filter(({ code }) => !SAID_WITH_THE_FIT.includes(code))
    .map(({ message }) => message);
  const warnings = new Set([...notices, ...(misfit ? [misfit] : [])].map((message) => `Warning: ${message}`));
  const pooled = read.data.covariates && !fit.request.covariates?.length;
  return [
    [answer.headline, ...answer.details, fitInWords(fit, { unit: read.unit, empirical, law })].join("\n"),
    `${law?.name ?? fit.model}: ${shapes.join(", ")}`,
    table(analysed),
    [...warnings].join("\n"),
    readingReport(read),
    pooled && "No covariate is in the model. To add one: --covariate NAME",
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** JSON has no infinity, and `null` already means that no such figure exists. */
export function asJson(result: unknown): string {
  return JSON.stringify(result, (_key, value) => {
    if (value instanceof Float64Array) return Array.from(value);
    return value === Infinity || value === -Infinity ? String(value) : value;
  });
}
