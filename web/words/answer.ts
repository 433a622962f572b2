import type { Notice, PosteriorHazard, TurnKind, TurnPosterior } from "../engine/types";
import { type AnswerContext, forWhom, noneFailed } from "./context";
import { digitsFor, exact, figure, howSure, levelName, percent, span, withUnit } from "./numbers";
import { canTurn, directions, rankShapes, rankTurns, shapeVerb, turnsOf } from "./shapes";

export type Answer = { headline: string; details: string[] };

/** Below this, the most probable shape is not put forward as the answer. */
const UNDECIDED_BELOW = 0.6;
/** A turn less probable than this is left to the table. */
const WORTH_A_SENTENCE = 0.1;
const WORTH_A_SECOND = 0.3;
/** With this much of a turn beyond the last observation, it is the law and the prior that put it there. */
const UNSEEN_FROM = 0.9;
const NICKNAMES = new Map([
  ["bathtub", "a bathtub"],
  ["unimodal", "a single peak"],
]);

function odds(shape: string, probability: number): string {
  const nickname = NICKNAMES.get(shape);
  return `(${nickname ? `${nickname}: ` : ""}${percent(probability)})`;
}

/** Shapes that split the probability may still agree on one turn, as a peak with or without a late rise does. */
function sharedTurn(ranked: [string, number][]): string | undefined {
  const chanceOf = (kind: TurnKind) =>
    ranked.reduce((sum, [shape, share]) => sum + (turnsOf(shape).includes(kind) ? share : 0), 0);
  const [low, peak] = [chanceOf("minimum"), chanceOf("maximum")];
  const chance = Math.max(low, peak);
  if (chance < 0.9) return undefined;
  const turn = low > peak ? "low point" : "peak";
  return `The failure rate ${howSure(chance)} has a ${turn} (${percent(chance)}), but the data cannot tell its whole shape.`;
}

/** Where the leading shape turns only after the data ends, the data speaks for its first leg alone. */
function firstLegOnly(hazard: PosteriorHazard, shape: string): string | undefined {
  const [kind, second] = turnsOf(shape);
  const turn = kind && !second && hazard.turningPoints[kind];
  if (!turn || turn.beyondData < UNSEEN_FROM) return undefined;
  const leg = directions(shape)[0] as string;
  const { [shape]: turning = 0, [leg]: monotone = 0 } = hazard.shapeProbabilities;
  const chance = monotone + turning - turn.probability * (1 - turn.beyondData);
  if (turning < UNDECIDED_BELOW || chance < UNDECIDED_BELOW) return undefined;
  return `Over the ages observed, the failure rate ${howSure(chance)} ${shapeVerb(leg)} (${percent(chance)}). The data cannot tell whether it turns later.`;
}

function headline(
  ranked: [string, number][],
  unseenTurn: string | undefined,
  { law, laws = [], partial, converged = true }: AnswerContext,
): string {
  const [shape, probability] = ranked[0] ?? ["constant", 0];
  // A law too simple to turn earns its weight by having few parameters, which is little evidence against a turn.
  const rigid = laws.filter((each) => each.shapes.length === 1 || !canTurn(each));
  const dictated = rigid.reduce((sum, { weight }) => sum + weight, 0) >= 0.5;
  if (law?.shapes.length === 1) {
    return `The failure rate ${shapeVerb(shape)}, but the law, not the data, dictates that shape.`;
  }
  if (probability < UNDECIDED_BELOW) {
    const shared = converged && !partial && !dictated && sharedTurn(ranked);
    if (shared) return shared;
    const turning = ranked.reduce((sum, [each, share]) => sum + (turnsOf(each).length > 0 ? share : 0), 0);
    if (!canTurn(law) || turning < 0.1) return "The data cannot tell whether the failure rate rises or falls.";
    return `The data cannot tell ${turning > 0.9 ? "which way" : "whether"} the failure rate turns.`;
  }
  const verb = shapeVerb(shape);
  if (partial) return `So far, the laws favour a failure rate that ${verb}.`;
  if (dictated) {
    return `A failure rate that ${verb} predicts the data best, but other shapes are not ruled out.`;
  }
  if (!converged) return `Not settled: in the draws so far the failure rate ${verb} ${odds(shape, probability)}.`;
  if (unseenTurn) return unseenTurn;
  const claim = `failure rate ${howSure(probability)} ${verb} ${odds(shape, probability)}.`;
  return turnsOf(shape).length > 0 || !canTurn(law) ? `The ${claim}` : `No turning point: the ${claim}`;
}

function rivals(ranked: [string, number][]): string[] {
  const [first, second] = ranked.map(([shape, share]) => `${shapeVerb(shape)} ${odds(shape, share)}`);
  const undecided = (ranked[0]?.[1] ?? 1) < UNDECIDED_BELOW;
  return undecided ? [`The likeliest is that it ${first}; the next, that it ${second}.`] : [];
}

function when(turn: TurnPosterior, { unit, level = 0.95 }: AnswerContext): string {
  const age = withUnit(figure(turn.median, digitsFor(turn.lower, turn.upper)), unit);
  return `at about ${age} (${levelName(level)}: ${span(turn.lower, turn.upper)})`;
}

function beyondTheData(turn: TurnPosterior, { empirical, unit }: AnswerContext): string {
  const last = `the last observation${empirical ? ` (${withUnit(exact(empirical.range[1]), unit)})` : ""}`;
  if (turn.beyondData >= 0.5) return ` That is most likely beyond ${last}, so it is an extrapolation.`;
  return turn.beyondData >= 0.1 ? ` The chance that it lies beyond ${last} is ${percent(turn.beyondData)}.` : "";
}

function turnSentences(hazard: PosteriorHazard, expected: TurnKind[], context: AnswerContext): string[] {
  const turns = rankTurns(hazard).filter(
    ([, turn], place) => turn.probability >= (place === 0 ? WORTH_A_SENTENCE : WORTH_A_SECOND),
  );
  if (expected.length > 1) turns.sort((a, b) => expected.indexOf(a[0]) - expected.indexOf(b[0]));
  return turns.map(([kind, turn]) => {
    const low = kind === "minimum";
    const opening =
      expected.length === 1 && expected[0] === kind
        ? `If so, it ${low ? "is lowest" : "peaks"}`
        : `If it has a ${low ? "low point" : "peak"} (${percent(turn.probability)}), that comes`;
    return `${opening} ${when(turn, context)}.${beyondTheData(turn, context)}`;
  });
}

/** A fixed value can settle the shape, as a power of 1 leaves a plain Weibull law that cannot turn. */
function fixedValues(fixed: Record<string, number>, hasTurn: boolean): string {
  const values = Object.entries(fixed).map(([name, value]) => `${name} = ${exact(value)}`);
  return `This takes ${values.join(" and ")} for granted${hasTurn ? "" : ", which may itself rule out a turn"}.`;
}

type Told = PosteriorHazard & { warnings?: Notice[]; request?: { fixed?: Record<string, number> } };

/** The answer from one law's posterior, or from an average over laws, in words only as sure as the numbers. */
export function answerInWords(hazard: Told, context: AnswerContext = {}): Answer {
  if (hazard.warnings?.some(({ code }) => code === "improper-posterior")) {
    return {
      headline: "These priors give no valid answer about the failure rate.",
      details: ["The posterior is improper, so its figures are not probabilities."],
    };
  }
  if (noneFailed(context)) {
    return {
      headline: "No unit has failed, so the data cannot tell whether the failure rate turns.",
      details: ["Any shape or turning point shown here comes from the prior and the law."],
    };
  }
  const ranked = rankShapes(hazard.shapeProbabilities);
  const [shape, probability] = ranked[0] ?? ["constant", 0];
  const unseenTurn = firstLegOnly(hazard, shape);
  const details = turnSentences(hazard, probability >= UNDECIDED_BELOW && !unseenTurn ? turnsOf(shape) : [], context);
  if (details.length > 0 && context.covariates?.length) details.push(`${details.pop()} ${forWhom(context)}`);
  const { fixed = {} } = hazard.request ?? {};
  if (!canTurn(context.law)) {
    details.push("No turning point is possible under this law. To look for one, choose a law that can turn.");
  } else if (context.law?.shapes.length === 1) {
    details.push("To test the shape, choose a law that can take several.");
  } else if (Object.keys(fixed).length > 0) {
    details.push(fixedValues(fixed, rankTurns(hazard).length > 0));
  }
  return { headline: headline(ranked, unseenTurn, context), details: [...rivals(ranked), ...details] };
}
