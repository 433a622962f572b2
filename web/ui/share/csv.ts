// Results as CSV (RFC 4180), safe to open in a spreadsheet.

import type { Effects, Estimate, Fit, PiecewisePosterior, Posterior, Summary } from "../../types";
import { ratiosOf, stressesOf } from "../../words/estimates";

type Cell = string | number | null | undefined;

function written(cell: Cell): string {
  if (typeof cell !== "string")
    return cell == null || Number.isNaN(cell) ? "" : String(cell).replace("Infinity", "Inf");
  // A spreadsheet would run such text as a formula; after an apostrophe it stays text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const lines = (rows: Cell[][]) => rows.map((row) => `${row.map(written).join(",")}\r\n`).join("");

/** Excel reads UTF-8 only after a byte-order mark, which is left out where nothing needs it. */
export function csv(rows: Cell[][]): string {
  const text = lines(rows);
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** A table as it is shown, with its plain figures as numbers. */
export function tableCsv(table: HTMLTableElement): string {
  const value = (cell: HTMLElement) => {
    const text = cell.textContent.replace(/\s+/g, " ").trim();
    const isFigure = cell.tagName === "TD" && /^−?\d[\d,]*(\.\d+)?$/.test(text);
    return isFigure ? Number(text.replace("−", "-").replaceAll(",", "")) : text;
  };
  return csv([...table.rows].map((row) => [...row.cells].map(value)));
}

/** One row a draw, with the columns by which R's posterior package knows chains apart. */
export function drawsCsv({ draws, chains, derivedDraws }: Posterior): string {
  const { logLikelihood, logMinimum, logMaximum } = derivedDraws;
  const turns = Object.entries({ hazard_minimum: logMinimum, hazard_maximum: logMaximum }).filter(([, logs]) =>
    logs.some(Number.isFinite),
  );
  // A model without a law has neither parameters nor a likelihood for each draw.
  const columns = Object.entries(draws).concat(logLikelihood.length > 0 ? [["log_likelihood", logLikelihood]] : []);
  const length = logMinimum.length / chains;
  const rows = Array.from(logMinimum, (_, k) => [
    Math.floor(k / length) + 1,
    (k % length) + 1,
    k + 1,
    ...columns.map(([, values]) => values[k]),
    ...turns.map(([, logs]) => (logs[k] === Infinity ? "NA" : Math.exp(logs[k] as number))),
  ]);
  return lines([[".chain", ".iteration", ".draw", ...[...columns, ...turns].map(([name]) => name)], ...rows]);
}

type Hazard = Pick<Posterior, "shapeProbabilities" | "turningPoints">;
/** `hazard` is the chosen model's. */
type Results = { hazard: Hazard; posterior?: Posterior; flexible?: Posterior; piecewise?: PiecewisePosterior };
type Named<Value> = (readonly [name: string, value: Value])[];

const prefixed = <Value>(prefix: string, values: Record<string, Value> = {}): Named<Value> =>
  Object.entries(values).map(([name, value]) => [`${prefix} ${name}`, value]);

function bayesRows(method: string, hazard: Hazard, more: Named<Summary> = [], chances: Named<number> = []): Cell[][] {
  const shapes = Object.entries(hazard.shapeProbabilities).map(([shape, share]) => [`${shape} shape`, share] as const);
  const summaries: Named<Summary & { probability?: number }> = [...prefixed("hazard", hazard.turningPoints), ...more];
  return [
    ...[...shapes, ...chances].map(([name, probability]) => [method, name, ...Array(5), probability]),
    ...summaries.map(([name, each]) => [
      method,
      name,
      each.median,
      each.lower,
      each.upper,
      each.mean,
      each.sd,
      each.probability,
    ]),
  ];
}

function piecewiseRows(piecewise: PiecewisePosterior): Cell[][] {
  const changes = piecewise.changePoints.flatMap(
    (change, k): Named<Summary> => [
      [`change ${k + 1} age`, change],
      [`change ${k + 1} rate ratio`, change.ratio],
    ],
  );
  const counts = piecewise.changeProbabilities.map((probability, count) => [`${count} changes`, probability] as const);
  return bayesRows("Bayes (piecewise)", piecewise, changes, counts);
}

function parametersOf<Value>(result: Effects<Value> & { parameters: Record<string, Value> }): Named<Value> {
  const stresses = stressesOf(result).map(([column, name, value]) => [`${name} ${column}`, value] as const);
  return [...Object.entries(result.parameters), ...prefixed(...ratiosOf(result)), ...stresses];
}

function likelihoodRows(fit: Fit): Cell[][] {
  const turns = fit.turningPoints.map((turn) => [`hazard ${turn.kind}`, turn] as const);
  const method = `Likelihood (${fit.status}, ${fit.interval})`;
  const estimates: Named<Estimate> = [...turns, ...parametersOf(fit)];
  return estimates.map(([name, { estimate, lower, upper, se }]) => [
    method,
    name,
    estimate,
    lower,
    upper,
    null,
    se,
    null,
  ]);
}

/** Every estimate in full precision, one row for each method and quantity. */
export function resultsCsv({ hazard, posterior, flexible, piecewise }: Results, fit?: Fit): string {
  const isLawFree = hazard === flexible || hazard === piecewise;
  return csv([
    ["method", "quantity", "estimate", "lower", "upper", "mean", "sd or se", "probability"],
    ...(isLawFree ? [] : bayesRows("Bayes", hazard, posterior && parametersOf(posterior))),
    ...(fit ? likelihoodRows(fit) : []),
    ...(piecewise ? piecewiseRows(piecewise) : []),
    ...(flexible ? bayesRows("Bayes (flexible)", flexible) : []),
  ]);
}
