import type { Checks, Empirical, PosteriorHazard, RankedPosterior } from "../engine/types";
import { rankTurns } from "./answer";
import { figure, percent, withUnit } from "./numbers";

/** Below this, a test of fit hints at a misfit, though the engine warns only at a lower p. */
const SUSPECT_P = 0.05;
/** A law with less of the average than this cannot pull it far. */
const WEIGHTY = 0.15;
/** A fitted curve that is right leaves a pointwise band only here and there. */
const STRAYING_SHARE = 0.2;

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

/** Where no test can be made, what the survival chart shows: a curve that runs outside the data's own band. */
export function visibleMisfit({ curves }: PosteriorHazard, { survival }: Empirical): FitVerdict | undefined {
  const outside = curves.time.map((time, k) => {
    const step = survival.time.findLastIndex((age) => age <= time);
    const [lower = 0, upper = 1] = [survival.lower[step], survival.upper[step]];
    const model = curves.survival.median[k] as number;
    return upper > lower && (model < lower || model > upper) ? time - (curves.time[k - 1] ?? time) : 0;
  });
  const share = outside.reduce((sum, span) => sum + span, 0) / ((curves.time.at(-1) ?? 0) - (curves.time[0] ?? 0));
  if (!(share >= STRAYING_SHARE)) return undefined;
  const sentence = `This law misses the data: its survival curve lies outside the data’s own band over ${percent(share)} of the time axis, so its turning point may be wrong too. Compare other models.`;
  return { grade: "poor", label: "Misses the data", sentence };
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
