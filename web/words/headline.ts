// The headline and the line under it: the law-free answer and a model's, neither ever passed off as the other.
import type { Summary } from "../types";
import {
  type Answer,
  answerInWords,
  atAbout,
  claimedTurns,
  noAnswer,
  shapeWithOdds,
  type Told,
  TURN_NOUNS,
  turnSentences,
  UNDECIDED_BELOW,
} from "./answer";
import { type AnswerContext, assumed, forWhom, listOf, wordsOf } from "./context";
import { figure, howSure, percent, span } from "./numbers";
import { observedShapes, rankShapes } from "./shapes";
import { uncapitalised } from "./vocabulary";

type Steps = Told & { changeProbabilities: number[]; changePoints: (Summary & { ratio: Summary })[] };

export type Answers = {
  /** Whose answer is the headline: that of the data alone, or the model's. */
  leads: "data" | "model";
  flexible?: Told;
  /** A law's posterior or the average over laws. Left out, or `flexible` itself, where there is no second answer. */
  hazard?: Told;
  piecewise?: Steps;
};

/** `second` is empty where there is only one answer. */
export type Headline = Answer & { second: string };

/** A constant rate is one narrow shape against six wide ones, so this much for it means that nothing speaks against it. */
const CONSTANT_FITS_FROM = 0.25;
/** Below this, the data alone speaks against a shape. */
const CONTRADICTED_BELOW = 0.1;
const MOST_CHANGES_TOLD = 3;
const TIMES = ["", "once", "twice"];
/** The laws whose names begin with a person's. */
const EPONYM = /^(Weibull|Gompertz|Hjort|Kumaraswamy)/;

const likeliest = (hazard: Told) => rankShapes(observedShapes(hazard))[0] ?? (["constant", 0] as [string, number]);

export function constantFits(flexible: Told): boolean {
  const [shape, probability] = likeliest(flexible);
  if (probability >= UNDECIDED_BELOW) return shape === "constant";
  return (flexible.shapeProbabilities.constant ?? 0) >= CONSTANT_FITS_FROM;
}

/** "the exponentiated Weibull law with a cure fraction". */
export function lawInWords({ law, cure, threshold }: AnswerContext): string {
  const name = law?.name ?? "chosen";
  const added = [cure && "a cure fraction", threshold && "a threshold"].filter(Boolean).join(" and ");
  const inSentence = EPONYM.test(name) ? name : uncapitalised(name);
  return `the ${inSentence} law${added && ` with ${added}`}`;
}

/** The context of an answer that knows nothing of the law or the covariates. */
function withoutLaw({ unit, level, empirical, words }: AnswerContext, flexible: Told): AnswerContext {
  const converged = !flexible.warnings?.some(({ code }) => code === "not-converged");
  return { unit, level, empirical, words, converged };
}

function dataAlone(flexible: Told, given: AnswerContext): Answer {
  const context = withoutLaw(given, flexible);
  if (!constantFits(flexible)) return answerInWords(flexible, { ...context, assuming: "With no law assumed," });
  const { constant = 0, ...others } = flexible.shapeProbabilities;
  const [rival] = rankShapes(others);
  const unsure = constant < UNDECIDED_BELOW && rival ? ` The next likeliest is that it ${shapeWithOdds(rival)}.` : "";
  return {
    headline: `A constant rate fits these data (${percent(constant)}).`,
    details: [`With no law assumed, there is no clear sign that the ${wordsOf(context).rate} changes.${unsure}`],
  };
}

/** What the data alone says, as the end of a sentence. */
function dataAloneBriefly(flexible: Told, given: AnswerContext, opening: string): string {
  if (constantFits(flexible))
    return `${opening} a constant rate fits (${percent(flexible.shapeProbabilities.constant ?? 0)}).`;
  const said = briefly(flexible, { ...withoutLaw(given, flexible), assuming: opening });
  return said.replace(`${opening} the data cannot`, `${opening} it cannot`);
}

/** The claim, and the ages of the turns that it claims. */
function briefly(hazard: Told, context: AnswerContext): string {
  const claimed = claimedTurns(hazard);
  const ages = claimed.length > 0 ? turnSentences(hazard, claimed, context) : [];
  const whom = ages.length > 0 && context.covariates?.length ? [forWhom(context)] : [];
  return [answerInWords(hazard, context).headline, ...ages, ...whom].join(" ");
}

/**
 * How probable the data alone makes the model's claim, and the law-free ages of the claimed turns; `undefined` where
 * the model claims nothing. A turn that both claim counts with every shape that has it, unless the data claims more.
 */
function supportFor(hazard: Told, flexible: Told) {
  const [shape, probability] = likeliest(hazard);
  const claimed = claimedTurns(hazard);
  if (probability < UNDECIDED_BELOW && claimed.length === 0) return undefined;
  const turns = claimed.flatMap((kind) => {
    const [own, model] = [flexible.turningPoints[kind], hazard.turningPoints[kind]];
    return own && model ? { kind, own, differs: model.median < own.lower || model.median > own.upper } : [];
  });
  const isOneTurn = claimed.length === 1 && claimedTurns(flexible).length < 2;
  const support = isOneTurn ? turns[0]?.own.probability : flexible.shapeProbabilities[shape];
  const isShared = claimedTurns(flexible).join() === claimed.join() && (support ?? 0) >= UNDECIDED_BELOW;
  return { support: support ?? 0, turns, isShared };
}

/** Whether the data alone agrees with the model and, if not, what it says. */
function agreement(flexible: Told, hazard: Told, context: AnswerContext): string {
  const { covariates = [] } = context;
  const subject = `The data alone${covariates.length > 0 ? `, ignoring ${listOf(covariates)},` : ""}`;
  const found = supportFor(hazard, flexible);
  if (!found) return dataAloneBriefly(flexible, context, `${subject} says that`);
  const { support, turns, isShared } = found;
  if (!isShared) {
    const verdict = support < CONTRADICTED_BELOW ? "disagrees" : `is less sure of that (${percent(support)})`;
    return dataAloneBriefly(flexible, context, `${subject} ${verdict}:`);
  }
  const places = turns.map(({ kind, own }) => `the ${TURN_NOUNS[kind]} ${atAbout(own, context)}`).join(" and ");
  if (turns.some(({ differs }) => differs)) {
    return `${subject} agrees on the shape (${percent(support)}) but not on the ${wordsOf(context).age}: it puts ${places}.`;
  }
  return `${subject} agrees (${percent(support)})${places && `, and puts ${places}`}.`;
}

function ifTheLawHolds(flexible: Told, hazard: Told, context: AnswerContext): string {
  const said = briefly(hazard, { ...context, assuming: `If ${lawInWords(context)} holds:` });
  const found = supportFor(hazard, flexible);
  if (found && !found.isShared) return `${said} That rests on the law: the data alone does not show it.`;
  const isElsewhere = found?.turns.some(({ differs }) => differs) && !context.covariates?.length;
  return isElsewhere ? `${said} The data alone puts it elsewhere.` : said;
}

function inSteps({ changeProbabilities, changePoints }: Steps, context: AnswerContext): Answer {
  const opening = `If the ${wordsOf(context).rate} moves in steps,`;
  const probability = Math.max(...changeProbabilities);
  const count = changeProbabilities.indexOf(probability);
  const often = (changes: number) => TIMES[changes] ?? `${changes} times`;
  // The rest, whose direction is unclear or which are too many for a sentence, are in the table.
  const changes = changePoints
    .filter(({ ratio }) => changePoints.length === 1 || ratio.lower > 1 || ratio.upper < 1)
    .slice(0, MOST_CHANGES_TOLD)
    .map(({ ratio, ...age }) => {
      const factor = `${figure(ratio.median)} (${span(ratio.lower, ratio.upper)})`;
      return `It is multiplied by ${factor} ${atAbout(age, context)}.`;
    });
  const [none = 0] = changeProbabilities;
  if (count === 0) return { headline: `${opening} a constant rate fits: no change (${percent(none)}).`, details: [] };
  if (probability >= UNDECIDED_BELOW) {
    const headline = `${opening} it ${howSure(probability)} changes ${often(count)} (${percent(probability)}).`;
    return { headline, details: changes };
  }
  const unsure =
    1 - none >= UNDECIDED_BELOW
      ? `it ${howSure(1 - none)} changes (${percent(1 - none)}), but the data cannot tell how often`
      : "the data cannot tell whether it changes";
  const likeliestCount = `The likeliest is that it changes ${often(count)} (${percent(probability)}).`;
  return { headline: `${opening} ${unsure}.`, details: [likeliestCount, ...changes] };
}

export function headlineInWords(answers: Answers, context: AnswerContext = {}): Headline {
  const { leads, flexible, piecewise } = answers;
  const hazard = answers.hazard === flexible ? undefined : answers.hazard;
  const lead = piecewise ?? (leads === "data" ? (flexible ?? hazard) : (hazard ?? flexible));
  if (!lead) throw new TypeError("A headline needs an answer.");
  const none = noAnswer(lead, context);
  if (none) return { ...none, second: "" };
  if (piecewise) {
    const second = flexible ? dataAloneBriefly(flexible, context, "The data alone, without steps, says that") : "";
    return { ...inSteps(piecewise, context), second };
  }
  if (lead === flexible) {
    const { covariates = [] } = context;
    const answer = dataAlone(lead, context);
    const pooled = covariates.length > 0 ? [`This ignores ${listOf(covariates)}.`] : [];
    const second = hazard && !noAnswer(hazard, context) ? ifTheLawHolds(lead, hazard, context) : "";
    return { ...answer, details: [...answer.details, ...pooled], second };
  }
  const assuming = context.laws ? `Averaged over ${context.laws.length} laws,` : `Under ${lawInWords(context)},`;
  const { headline, details } = answerInWords(lead, { ...context, assuming });
  return {
    headline,
    details: [...details, assumed(context).replace(/: .*, and /, ", so ")].filter(Boolean),
    second: flexible ? agreement(flexible, lead, context) : "",
  };
}
