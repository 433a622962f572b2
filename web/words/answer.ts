// What one posterior says of the hazard's shape and its turns, in sentences only as sure as the numbers.
import type { Notice, PosteriorHazard, TurnKind, TurnPosterior } from "../types";
import { type AnswerContext, forWhom, noneFailed, wordsOf } from "./context";
import { digitsFor, exact, figure, howSure, levelName, percent, span, withUnit } from "./numbers";
import { canTurn, isObserved, observedShapes, rankShapes, rankTurns, shapeVerb, turnsOf } from "./shapes";
import { capital } from "./vocabulary";

export type Answer = { headline: string; details: string[] };

/** Below this, the most probable shape is not put forward as the answer. */
export const UNDECIDED_BELOW = 0.6;
/** A turn less probable than this is left to the table. */
const WORTH_A_SENTENCE = 0.1;
const WORTH_A_SECOND = 0.3;
/** From here on, a turn is stated though the rest of the shape is not. */
const SHARED_FROM = 0.8;
const NICKNAMES = new Map([
  ["bathtub", "a bathtub"],
  ["unimodal", "a single peak"],
]);
export const TURN_NOUNS: Record<TurnKind, string> = { minimum: "low point", maximum: "peak" };

/** "falls, then rises (a bathtub: 89%)". */
export function shapeWithOdds([shape, probability]: [string, number]): string {
  const nickname = NICKNAMES.get(shape);
  return `${shapeVerb(shape)} (${nickname ? `${nickname}: ` : ""}${percent(probability)})`;
}

/** "at about 10.0 days (95%: 5.00 to 20.0)". */
export function atAbout(age: Pick<TurnPosterior, "median" | "lower" | "upper">, context: AnswerContext): string {
  const { unit, level = 0.95 } = context;
  const centre = withUnit(figure(age.median, digitsFor(age.lower, age.upper)), unit);
  return `at about ${centre} (${levelName(level)}: ${span(age.lower, age.upper)})`;
}

const chanceOf = (ranked: [string, number][], has: (turns: TurnKind[]) => boolean) =>
  ranked.reduce((sum, [shape, share]) => sum + (has(turnsOf(shape)) ? share : 0), 0);

const chanceOfTurn = (ranked: [string, number][], kind: TurnKind) => chanceOf(ranked, (turns) => turns.includes(kind));

/**
 * The turns that the answer puts forward, in order of age: those of a likely shape or, where shapes split the
 * probability, one that they share, as a peak with and without a late rise do.
 */
export function claimedTurns(hazard: Pick<PosteriorHazard, "shapeProbabilities" | "turningPoints">): TurnKind[] {
  const ranked = rankShapes(observedShapes(hazard));
  const [shape, probability] = ranked[0] ?? ["constant", 0];
  if (probability >= UNDECIDED_BELOW) return turnsOf(shape);
  const kind = chanceOfTurn(ranked, "minimum") > chanceOfTurn(ranked, "maximum") ? "minimum" : "maximum";
  return chanceOfTurn(ranked, kind) >= SHARED_FROM ? [kind] : [];
}

/** The main clause, without its capital or its full stop, so that an assumption can go before it. */
function claim(hazard: PosteriorHazard, context: AnswerContext): string {
  const ranked = rankShapes(observedShapes(hazard));
  const turnsUnseen = rankTurns(hazard).some(([, turn]) => turn.probability >= WORTH_A_SECOND && !isObserved(turn));
  const { law, laws = [], partial, converged = true } = context;
  const { rate } = wordsOf(context);
  const best = ranked[0] ?? ["constant", 0];
  const [shape, probability] = best;
  const verb = shapeVerb(shape);
  // A law too simple to turn earns its weight by having few parameters, which is little evidence against a turn.
  const rigid = laws.filter((each) => each.shapes.length === 1 || !canTurn(each));
  const dictated = rigid.reduce((sum, { weight }) => sum + weight, 0) >= 0.5;
  if (law?.shapes.length === 1 && !turnsUnseen) {
    return `the ${rate} ${verb}, but the law, not the data, dictates that shape`;
  }
  if (probability < UNDECIDED_BELOW) {
    const [shared] = converged && !partial && !dictated ? claimedTurns(hazard) : [];
    if (shared) {
      const chance = chanceOfTurn(ranked, shared);
      return `the ${rate} ${howSure(chance)} has a ${TURN_NOUNS[shared]} (${percent(chance)}), but the data cannot tell its whole shape`;
    }
    const turning = chanceOf(ranked, (turns) => turns.length > 0);
    if (!canTurn(law) || turning < 0.1) return `the data cannot tell whether the ${rate} rises or falls`;
    return `the data cannot tell ${turning > 0.9 ? "which way" : "whether"} the ${rate} turns`;
  }
  if (partial) return `so far the laws favour a rate that ${verb}`;
  if (dictated) return `a rate that ${verb} predicts the data best, but other shapes are not ruled out`;
  if (!converged) return `nothing is settled: in the draws so far the ${rate} ${shapeWithOdds(best)}`;
  const finding = `the ${rate} ${howSure(probability)} ${shapeWithOdds(best)}`;
  if (turnsUnseen) return `${finding} over the ${wordsOf(context).age}s observed`;
  return turnsOf(shape).length > 0 || !canTurn(law) ? finding : `${finding}, with no turning point`;
}

function rivals(ranked: [string, number][]): string[] {
  const [first, second] = ranked.map(shapeWithOdds);
  const undecided = (ranked[0]?.[1] ?? 1) < UNDECIDED_BELOW;
  return undecided && second ? [`The likeliest is that it ${first}; the next, that it ${second}.`] : [];
}

function lastObservation({ empirical, unit }: AnswerContext): string {
  return `the last observation${empirical ? ` (${withUnit(exact(empirical.range[1]), unit)})` : ""}`;
}

/** A turn that no unit was there to show gets no name and no age. */
function unseenTurn(turn: TurnPosterior, context: AnswerContext): string {
  const isLate = turn.beyondData >= (turn.beforeFailures ?? 0);
  const where = isLate ? `beyond ${lastObservation(context)}` : `before the first ${wordsOf(context).failure}`;
  return `The data cannot tell what it does ${where}: any change of direction there is the formula’s.`;
}

export function turnSentences(hazard: PosteriorHazard, expected: TurnKind[], context: AnswerContext): string[] {
  const turns = rankTurns(hazard).filter(
    ([kind, turn], place) =>
      expected.includes(kind) ||
      // Beside a turn that is claimed, another is mentioned only if it is more likely than not.
      turn.probability >= (place === 0 ? WORTH_A_SENTENCE : expected.length > 0 ? 0.5 : WORTH_A_SECOND),
  );
  if (expected.length > 1) turns.sort((a, b) => expected.indexOf(a[0]) - expected.indexOf(b[0]));
  return turns.map(([kind, turn]) => {
    if (!isObserved(turn)) return unseenTurn(turn, context);
    const opening =
      expected.length === 1 && expected[0] === kind
        ? `If so, it ${kind === "minimum" ? "is lowest" : "peaks"}`
        : `If it has a ${TURN_NOUNS[kind]} (${percent(turn.probability)}), that comes`;
    const late =
      turn.beyondData >= WORTH_A_SENTENCE
        ? ` The chance that it lies beyond ${lastObservation(context)} is ${percent(turn.beyondData)}.`
        : "";
    return `${opening} ${atAbout(turn, context)}.${late}`;
  });
}

/** A fixed value can settle the shape, as a power of 1 leaves a plain Weibull law that cannot turn. */
function fixedValues(fixed: Record<string, number>, hasTurn: boolean): string {
  const values = Object.entries(fixed).map(([name, value]) => `${name} = ${exact(value)}`);
  return `This takes ${values.join(" and ")} for granted${hasTurn ? "" : ", which may itself rule out a turn"}.`;
}

export type Told = PosteriorHazard & { warnings?: Notice[]; request?: { fixed?: Record<string, number> } };

/** Where a posterior says nothing of the shape, why. */
export function noAnswer(hazard: Told, context: AnswerContext): Answer | undefined {
  const { rate, unit, failed } = wordsOf(context);
  if (hazard.warnings?.some(({ code }) => code === "improper-posterior")) {
    return {
      headline: `These priors give no valid answer about the ${rate}.`,
      details: ["The posterior is improper, so its figures are not probabilities."],
    };
  }
  if (!noneFailed(context)) return undefined;
  return {
    headline: `No ${unit} has ${failed}, so the data cannot tell whether the ${rate} turns.`,
    details: ["Any shape or turning point shown here comes from the prior and the model."],
  };
}

export function answerInWords(hazard: Told, given: AnswerContext = {}): Answer {
  // A cure fraction bends any law's hazard down in the end, so the law no longer limits the shape.
  const context = given.cure ? { ...given, law: undefined } : given;
  const none = noAnswer(hazard, context);
  if (none) return none;
  const ranked = rankShapes(observedShapes(hazard));
  const claimed = claimedTurns(hazard);
  const details = turnSentences(hazard, claimed, context);
  if (details.length > 0 && context.covariates?.length) details.push(`${details.pop()} ${forWhom(context)}`);
  const { fixed = {} } = hazard.request ?? {};
  if (!canTurn(context.law)) details.push("No turning point is possible under this law.");
  else if (Object.keys(fixed).length > 0) details.push(fixedValues(fixed, rankTurns(hazard).length > 0));
  const clause = claim(hazard, context);
  const headline = `${context.assuming ? `${context.assuming} ${clause}` : capital(clause)}.`;
  return { headline, details: [...(claimed.length > 0 ? [] : rivals(ranked)), ...details] };
}
