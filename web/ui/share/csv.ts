import type { Estimate, Fit, Posterior, Summary } from "../../engine/types";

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
  const columns = [...Object.entries(draws), ["log_likelihood", logLikelihood] as const];
  const length = logLikelihood.length / chains;
  const rows = Array.from(logLikelihood, (_, k) => [
    Math.floor(k / length) + 1,
    (k % length) + 1,
    k + 1,
    ...columns.map(([, values]) => values[k]),
    ...turns.map(([, logs]) => (logs[k] === Infinity ? "NA" : Math.exp(logs[k] as number))),
  ]);
  return lines([[".chain", ".iteration", ".draw", ...[...columns, ...turns].map(([name]) => name)], ...rows]);
}

/** Every estimate in full precision, one row for each method and quantity. */
export function estimatesCsv(
  hazard: Pick<Posterior, "shapeProbabilities" | "turningPoints">,
  posterior?: Posterior,
  fit?: Fit,
): string {
  const turnName = (kind: string) => `hazard ${kind}`;
  const ratios = <Value>(of: Record<string, Value> = {}) =>
    Object.entries(of).map(([name, value]) => [`time ratio ${name}`, value] as const);
  const bayes = ([name, each]: readonly [string, Summary & { probability?: number }]) => [
    ...["Bayes", name, each.median, each.lower, each.upper],
    ...[each.mean, each.sd, each.probability],
  ];
  const likelihood = ([name, each]: readonly [string, Estimate]) => [
    ...[`Likelihood (${fit?.status}, ${fit?.interval})`, name, each.estimate, each.lower, each.upper],
    ...[null, each.se, null],
  ];
  return csv([
    ["method", "quantity", "estimate", "lower", "upper", "mean", "sd or se", "probability"],
    ...Object.entries(hazard.shapeProbabilities).map(([shape, share]) => [
      "Bayes",
      `${shape} shape`,
      ...Array(5),
      share,
    ]),
    ...[
      ...Object.entries(hazard.turningPoints).map(([kind, turn]) => [turnName(kind), turn] as const),
      ...Object.entries(posterior?.parameters ?? {}),
      ...ratios(posterior?.timeRatios),
    ].map(bayes),
    ...[
      ...(fit?.turningPoints ?? []).map((turn) => [turnName(turn.kind), turn] as const),
      ...Object.entries(fit?.parameters ?? {}),
      ...ratios(fit?.timeRatios),
    ].map(likelihood),
  ]);
}
