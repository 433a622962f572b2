// Sentences on whether a law, or an average of laws, can be trusted.
import type {
  Analysis,
  Checks,
  Empirical,
  Fit,
  ModelInfo,
  Posterior,
  PosteriorHazard,
  RankedPosterior,
} from "../engine/types";
import { figure, percent, withUnit } from "./numbers";
import { rankTurns, shapeVerb } from "./shapes";

/** Above this many rows, the bootstrap of the fit checks runs only on request. */
export const ROWS_CHECKED_UNASKED = 2000;
/** Below this, a test of fit hints at a misfit, though the engine warns only at a lower p. */
const SUSPECT_P = 0.05;
/** A law with less of the average than this cannot pull it far. */
const WEIGHTY = 0.15;
/** A fitted curve that is right leaves a pointwise band only here and there. */
const STRAYING_SHARE = 0.15;
/** A smaller gap in survival cannot be seen on the chart, however narrow the band. */
const CLEAR_GAP = 0.01;

export type FitVerdict = { grade: "good" | "doubtful" | "poor"; label: string; sentence: string };

/** What the tests of fit say; `undefined` where they could not be made. */
export function fitVerdict({ goodnessOfFit: tests, warnings }: Checks): FitVerdict | undefined {
  if (!tests) return undefined;
  const poor = warnings.find(({ code }) => code === "poor-fit");
  if (poor) return { grade: "poor", label: "Misses the data", sentence: poor.message };
  if (Math.min(tests.kolmogorovSmirnov.p, tests.andersonDarling.p) < SUSPECT_P) {
    const sentence = "The gaps between the law and the data are on the large side. It is worth comparing other laws.";
    return { grade: "doubtful", label: "Fit is borderline", sentence };
  }
  const sentence = "The gaps between the law and the data are about what chance would give.";
  return { grade: "good", label: "No sign of misfit", sentence };
}

/** The share of the time axis over which a survival curve runs clearly outside the data's own band. */
function straying(time: number[], curve: number[], { survival }: Empirical): number {
  const outside = time.map((age, k) => {
    // Between two steps, a smooth curve may lie anywhere from the one to the other.
    const step = survival.time.findLastIndex((at) => at <= age);
    const [lower = 0, upper = 1] = [survival.lower[step + 1], survival.upper[step - 1]];
    const model = curve[k] as number;
    return model < lower - CLEAR_GAP || model > upper + CLEAR_GAP ? age - (time[k - 1] ?? age) : 0;
  });
  return outside.reduce((sum, span) => sum + span, 0) / ((time.at(-1) ?? 0) - (time[0] ?? 0));
}

/** What the survival chart shows and the tests may not: they need a maximum, and they ignore the prior. */
export function visibleMisfit(
  { curves, warnings }: Pick<Posterior, "curves" | "warnings">,
  fit: Fit | undefined,
  empirical: Empirical,
): FitVerdict | undefined {
  // The warning has the words; but a law that could fit must not pass for an answer that does.
  if (warnings.some(({ code }) => code === "prior-conflict"))
    return { grade: "poor", label: "Prior conflict", sentence: "" };
  const share = straying(curves.time, curves.survival.median, empirical);
  if (!(share >= STRAYING_SHARE)) return undefined;
  const lawCanFit =
    fit?.status === "interior" && straying(fit.curves.time, fit.curves.survival.estimate, empirical) < share / 4;
  const where = `survival curve lies outside the data’s own band over ${percent(share)} of the time axis`;
  const sentence = lawCanFit
    ? `The prior holds the answer away from the data: the Bayesian ${where}. Try wider priors.`
    : `This law misses the data: its ${where}, so its turning point may be wrong too. Compare other models.`;
  return { grade: "poor", label: "Misses the data", sentence };
}

/** With covariates or late entry, the data's own curve is not of the same units as the model's. */
export function hasOwnCurve({ covariates, data }: Analysis): boolean {
  return !covariates?.length && !data.entry;
}

/** An average of laws that put the turn in different places has a median that none of them need believe. */
export function disagreement(
  average: PosteriorHazard,
  models: RankedPosterior[],
  nameOf: (model: string) => string,
  unit: string,
): string | undefined {
  const [kind] = rankTurns(average)[0] ?? [];
  const turns = models.flatMap(({ model, weight, turningPoints }) => {
    const turn = kind && turningPoints[kind];
    return turn && weight * turn.probability >= WEIGHTY ? { model, weight, ...turn } : [];
  });
  if (!turns.some((one) => turns.some((other) => one.upper < other.lower))) return undefined;
  const views = turns.map(
    ({ model, weight, median }) => `${withUnit(figure(median), unit)} (${nameOf(model)}, weight ${percent(weight)})`,
  );
  return `The laws that fit best disagree about the turn: ${views.join(" or ")}. Report the whole interval, not its middle.`;
}

/** For predictions and decisions under a law that has only one shape. */
export function dictatedShape(law: Pick<ModelInfo, "shapes"> | undefined): string | undefined {
  const [shape, another] = law?.shapes ?? [];
  if (!shape || another) return undefined;
  return `Under this law the failure rate ${shapeVerb(shape)}, whatever the data says, and these figures take that for granted.`;
}
