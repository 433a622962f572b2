// Results as CSV files.
import type { Analysis } from "../../analysis/analysis";
import { type Based, captionOf } from "../../analysis/basis";
import { livesOf } from "../../analysis/key-numbers";
import type { Effects, Estimate, Fit, Life, PiecewisePosterior, Posterior, PosteriorHazard } from "../../types";
import { parametersShown, ratiosOf, stressesOf } from "../../words/estimates";
import { type CsvCell, csv, csvLines } from "../widgets/csv";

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
export function drawsCsv({ draws, drawsAt = {}, chains, derivedDraws }: Posterior): string {
  const { logLikelihood, logMinimum, logMaximum } = derivedDraws;
  type Column = [name: string, values: ArrayLike<number | string>];
  const turns = Object.entries({ hazard_minimum: logMinimum, hazard_maximum: logMaximum })
    .filter(([, logs]) => logs.some(Number.isFinite))
    .map(([name, logs]): Column => [name, Array.from(logs, (log) => (log === Infinity ? "NA" : Math.exp(log)))]);
  const moved = Object.entries(drawsAt).map(([name, values]): Column => [`${name}_at`, values]);
  // A model without a law has neither parameters nor a likelihood for each draw.
  const likelihood: Column[] = logLikelihood.length > 0 ? [["log_likelihood", logLikelihood]] : [];
  const columns = [...Object.entries(draws), ...likelihood, ...turns, ...moved];
  const length = logMinimum.length / chains;
  const rows = Array.from(logMinimum, (_, k) => [
    Math.floor(k / length) + 1,
    (k % length) + 1,
    k + 1,
    ...columns.map(([, values]) => values[k]),
  ]);
  return csvLines([[".chain", ".iteration", ".draw", ...columns.map(([name]) => name)], ...rows]);
}

/** An estimate, a posterior's summary, or a probability alone. */
type Value = Partial<Life & Pick<Estimate, "se"> & Record<"median" | "mean" | "sd" | "probability", number>>;
type Named = [name: string, value: Value][];

const prefixed = (prefix: string, values: Record<string, Value> = {}): Named =>
  Object.entries(values).map(([name, value]) => [`${prefix} ${name}`, value]);

const shapesAndTurns = ({ shapeProbabilities, turningPoints }: PosteriorHazard): Named => [
  ...Object.entries(shapeProbabilities).map(([shape, probability]): Named[0] => [`${shape} shape`, { probability }]),
  ...prefixed("hazard", turningPoints),
];

const changesOf = ({ changeProbabilities, changePoints }: PiecewisePosterior): Named => [
  ...changeProbabilities.map((probability, count): Named[0] => [`${count} changes`, { probability }]),
  ...changePoints.flatMap((age, k) => prefixed(`change ${k + 1}`, { age, "rate ratio": age.ratio })),
];

function parametersOf(result: Effects<Value> & { parameters: Record<string, Value> }): Named {
  const stresses = stressesOf(result).map(([column, name, value]): Named[0] => [`${name} ${column}`, value]);
  return [...Object.entries(parametersShown(result)), ...prefixed(...ratiosOf(result)), ...stresses];
}

function rowOf(method: string, name: string, value: Value, basis: string): CsvCell[] {
  const { median, estimate = median, lower, upper, mean, sd, se = sd, probability } = value;
  return [method, name, estimate, lower, upper, mean, se, probability, basis];
}

/** Every estimate in full precision, one row for each method and quantity. */
export function resultsCsv(analysis: Analysis, fit?: Fit): string {
  const { posterior, comparison, flexible, piecewise } = analysis;
  const rows = <From extends Based>(method: string, from: From | undefined, values: (from: From) => Named) => {
    if (!from) return [];
    const basis = captionOf(analysis, from);
    return values(from).map(([name, value]) => rowOf(method, name, value, basis));
  };
  const turns = fit?.turningPoints.map((turn): Named[0] => [`hazard ${turn.kind}`, turn]) ?? [];
  return csv([
    ["method", "quantity", "estimate", "lower", "upper", "mean", "sd or se", "probability", "basis"],
    ...rows("Bayes", posterior, (law) => [...shapesAndTurns(law), ...parametersOf(law)]),
    ...rows("Bayes", comparison, ({ average }) => shapesAndTurns(average)),
    ...rows(`Likelihood (${fit?.status}, ${fit?.interval})`, fit, (best) => [...turns, ...parametersOf(best)]),
    ...rows("Bayes (piecewise)", piecewise, (steps) => [...shapesAndTurns(steps), ...changesOf(steps)]),
    ...rows("Bayes (flexible)", flexible, (free) => [...shapesAndTurns(free), ...parametersOf(free)]),
    ...livesOf(analysis).map((life) => rowOf("Key number", life.label, life, life.basis)),
  ]);
}
