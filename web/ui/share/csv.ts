// Results as CSV files.
import type { Analysis } from "../../analysis/analysis";
import { hazardOf } from "../../analysis/analysis";
import type { Based } from "../../analysis/basis";
import { captionOf } from "../../analysis/basis";
import { livesOf } from "../../analysis/key-numbers";
import type { Effects, Estimate, Fit, PiecewisePosterior, Posterior, Summary } from "../../types";
import { ratiosOf, stressesOf } from "../../words/estimates";
import type { CsvCell as Cell } from "../widgets/csv";
import { csv, csvLines } from "../widgets/csv";

/** A table as it is shown, with the value of each cell that is one number, and its card's basis. */
export function tableCsv(table: HTMLTableElement): string {
  const basis = table.closest(".card")?.querySelector(".basis")?.textContent;
  const value = (cell: HTMLElement) => {
    const [text, datum] = [cell.textContent.trim(), cell.querySelector("data")];
    return datum?.textContent === text ? Number(datum.value) : text;
  };
  return csv(
    [...table.rows].map((row, place) => [...[...row.cells].map(value), ...(basis ? [place ? basis : "basis"] : [])]),
  );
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
  return csvLines([[".chain", ".iteration", ".draw", ...[...columns, ...turns].map(([name]) => name)], ...rows]);
}

type Hazard = Pick<Posterior, "shapeProbabilities" | "turningPoints">;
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
export function resultsCsv(analysis: Analysis, fit?: Fit): string {
  const { source, posterior, flexible, piecewise } = analysis;
  const based = (from: Based, rows: Cell[][]) => rows.map((row) => [...row, captionOf(analysis, from)]);
  return csv([
    ["method", "quantity", "estimate", "lower", "upper", "mean", "sd or se", "probability", "basis"],
    ...(source.kind === "law-free"
      ? []
      : based(source, bayesRows("Bayes", hazardOf(source), posterior && parametersOf(posterior)))),
    ...(fit ? based(fit, likelihoodRows(fit)) : []),
    ...(piecewise ? based(piecewise, piecewiseRows(piecewise)) : []),
    ...(flexible ? based(flexible, bayesRows("Bayes (flexible)", flexible)) : []),
    ...livesOf(analysis).map(({ label, estimate, lower, upper, basis }) => [
      "Key number",
      label,
      estimate,
      lower,
      upper,
      null,
      null,
      null,
      basis,
    ]),
  ]);
}
