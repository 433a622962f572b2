import type { Analysis, Estimate, Fit, Posterior, Summary, TurnKind } from "../engine/types";
import { digitsFor, exact, figure, percent, span } from "./numbers";
import { TURN_NAMES } from "./shapes";

export type EstimateCell = { estimate: string; interval: string };
export type EstimateRow = {
  kind: "turn" | "parameter" | "time-ratio";
  name: string;
  /** What qualifies the row: the probability of a turn, or that a parameter is fixed. */
  note: string;
  likelihood: EstimateCell;
  bayes: EstimateCell;
};

const NONE: EstimateCell = { estimate: "–", interval: "" };

function cell(value: Estimate | Summary | undefined): EstimateCell {
  if (!value) return NONE;
  const { lower, upper } = value;
  return {
    estimate: figure("median" in value ? value.median : value.estimate, digitsFor(lower, upper)),
    interval: lower === null && upper === null ? "" : span(lower, upper),
  };
}

function turnRows(fit: Fit | undefined, posterior: Posterior | undefined): EstimateRow[] {
  return (["minimum", "maximum"] satisfies TurnKind[]).flatMap((kind) => {
    const fitted = fit?.turningPoints.find((turn) => turn.kind === kind);
    const sampled = posterior?.turningPoints[kind];
    if (!fitted && !(sampled && sampled.probability >= 0.05)) return [];
    return {
      kind: "turn",
      name: TURN_NAMES[kind],
      note: sampled ? `${percent(sampled.probability)} probable` : "",
      likelihood: fit && !fitted && fit.shape !== "unknown" ? { estimate: "none", interval: "" } : cell(fitted),
      bayes: cell(sampled),
    };
  });
}

function namedRows(
  kind: EstimateRow["kind"],
  fitted: Record<string, Estimate> = {},
  sampled: Record<string, Summary> = {},
): EstimateRow[] {
  // Maps, because a covariate may be called "constructor".
  const [likelihood, bayes] = [new Map(Object.entries(fitted)), new Map(Object.entries(sampled))];
  return [...new Set([...bayes.keys(), ...likelihood.keys()])].map((name) => ({
    kind,
    name,
    note: kind === "time-ratio" ? "time ratio" : "",
    likelihood: cell(likelihood.get(name)),
    bayes: cell(bayes.get(name)),
  }));
}

/** For the coefficient of a group, the group that it is measured against: the one with no coefficient. */
function against(coefficient: string, coefficients: string[], { data, covariates = [] }: Analysis): string {
  const name = covariates.includes(coefficient)
    ? undefined
    : covariates.find((each) => coefficient.startsWith(`${each}=`));
  if (name === undefined) return "";
  const groups = (data.covariates?.[name] ?? []) as string[];
  const reference = groups.find((group, row) => data.count?.[row] !== 0 && !coefficients.includes(`${name}=${group}`));
  return reference === undefined ? "" : ` to ${reference}`;
}

/** Maximum likelihood beside Bayes, as text: turning points, parameters, then time ratios. */
export function estimateRows(fit: Fit | undefined, posterior: Posterior | undefined): EstimateRow[] {
  const fixed = Object.entries((posterior ?? fit)?.request.fixed ?? {}).map(([name, value]): EstimateRow => {
    const given = { estimate: exact(value), interval: "" };
    return { kind: "parameter", name, note: "fixed", likelihood: given, bayes: given };
  });
  const ratios = namedRows("time-ratio", fit?.timeRatios, posterior?.timeRatios);
  const parameters = namedRows("parameter", fit?.parameters, posterior?.parameters).map((row) =>
    ratios.some(({ name }) => name === row.name) ? { ...row, note: "coefficient" } : row,
  );
  const request = (posterior ?? fit)?.request;
  const named = [...ratios, ...fixed].map(({ name }) => name);
  const compared = ratios.map((row) => ({
    ...row,
    note: row.note + (request ? against(row.name, named, request) : ""),
  }));
  return [...turnRows(fit, posterior), ...parameters, ...fixed, ...compared];
}
