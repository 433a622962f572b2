// Judges a guess by the headline's verdict, in words. Where the data cannot settle the question, no guess is called wrong.

import type { Solution } from "../../analysis/solution";
import { exact, figure, levelName, percent, withInterval, withUnit } from "../../words/numbers";
import { shapeVerb } from "../../words/shapes";
import { choiceFor, choiceVerb, type Task } from "./task";

/** `agrees` is `null` where the data cannot tell. */
export type Feedback = { agrees: boolean | null; verdict: string; reasons: string };

const CANNOT_TELL = "The data cannot tell.";
/** A shape less probable than this is ruled out, as a value outside a 95% interval is. */
const RULED_OUT = 0.05;

/** The probability of the shapes that a choice stands for; `undefined` if the model has none of them. */
export function probabilityOf(choice: string, { verdict }: Solution): number | undefined {
  const shares = Object.entries(verdict.shapeProbabilities).filter(([shape]) => choiceFor(shape) === choice);
  return shares.length > 0 ? shares.reduce((sum, [, share]) => sum + share, 0) : undefined;
}

function onShape(guess: string, solution: Solution): Feedback {
  const { basis, verdict } = solution;
  const { standing, shape, shapeProbabilities: shapes } = verdict;
  const guessed = `You guessed that the rate ${choiceVerb(guess)}.`;
  const own = probabilityOf(guess, solution);
  const isTheAnswer = guess === choiceFor(shape);
  if (standing === "assumed") {
    const reasons = `${guessed} ${basis}, it ${shapeVerb(shape)} whatever the data says.`;
    return {
      agrees: isTheAnswer,
      verdict: isTheAnswer ? "The model agrees." : "Not under this model.",
      reasons,
    };
  }
  const claim = standing === "found" ? "the answer is" : "it is likeliest";
  const yours = isTheAnswer
    ? ""
    : own === undefined
      ? " This model does not allow your shape."
      : ` Your shape has ${percent(own)}.`;
  const reasons = `${guessed} ${basis}, ${claim} that it ${shapeVerb(shape)} (${percent(shapes[shape] ?? 0)}).${yours}`;
  if (standing !== "unsettled" && !isTheAnswer && (own ?? 0) < RULED_OUT)
    return { agrees: false, verdict: "Not quite.", reasons };
  if (standing !== "found") return { agrees: null, verdict: CANNOT_TELL, reasons };
  return isTheAnswer
    ? { agrees: true, verdict: "The data agrees.", reasons }
    : { agrees: null, verdict: "Possible, but not the answer.", reasons };
}

function onNumber(guess: number, { unit }: Task, { basis, answer, level, event }: Solution): Feedback {
  if (!answer)
    return { agrees: null, verdict: "There is no turn to find.", reasons: `${basis}, the rate has no such turn.` };
  const { estimate, lower, upper } = answer;
  const value = withInterval(answer, level, unit);
  const found = event
    ? `${event.name} is ${percent(event.probability)} probable. If there is one, it is at ${value}`
    : Number.isFinite(estimate)
      ? `the estimate is ${value}`
      : "that many never fail";
  const reasons = `You guessed ${withUnit(exact(guess), unit)}. ${basis}, ${found}.`;
  if (lower === null || upper === null || event?.isClaimed === false)
    return { agrees: null, verdict: CANNOT_TELL, reasons };
  const side = guess < lower ? "below" : guess > upper ? "above" : "inside";
  return { agrees: side === "inside", verdict: `Your guess is ${side} the ${levelName(level)} interval.`, reasons };
}

function truthInWords({ truth }: Solution, { unit }: Task): string {
  if (truth === undefined) return "";
  const fact =
    typeof truth === "string"
      ? `the rate ${shapeVerb(truth)}`
      : truth === null
        ? "there is no such figure"
        : `it is ${withUnit(figure(truth), unit)}`;
  return ` In the law that made your data, ${fact}.`;
}

export function feedbackOn(guess: string | number, task: Task, solution: Solution): Feedback {
  const feedback = typeof guess === "string" ? onShape(guess, solution) : onNumber(guess, task, solution);
  const doubt = solution.doubt ? { agrees: null, verdict: solution.doubt } : {};
  return { ...feedback, ...doubt, reasons: feedback.reasons + truthInWords(solution, task) };
}
