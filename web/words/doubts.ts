// Sentences on whether a law, or an average of laws, can be trusted.
import type { Checks, ModelInfo, PosteriorHazard, RankedPosterior } from "../types";
import { figure, percent, withUnit } from "./numbers";
import { rankTurns, shapeVerb } from "./shapes";

/** Above this many rows, the bootstrap of the fit checks runs only on request. */
export const ROWS_CHECKED_UNASKED = 2000;
/** Below this, a test of fit hints at a misfit, though the engine warns only at a lower p. */
const SUSPECT_P = 0.05;
/** A law with less of the average than this cannot pull it far. */
const WEIGHTY = 0.15;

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
