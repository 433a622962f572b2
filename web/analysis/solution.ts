// What the findings say to an exercise's question, and what the law behind simulated data says.

import { InputError } from "../engine/input-error";
import type { Answer, CallOptions, KnownLaw, Methods, TurnKind, Verdict } from "../types";
import { modelInWords, whom } from "../words/basis";
import { parametersShown } from "../words/estimates";
import { medianOf } from "../words/lives";
import { hasNotice } from "../words/notices";
import { isObserved, rankTurns } from "../words/shapes";
import { type Analysis, B10_AND_MEDIAN, hazardOf } from "./analysis";
import { basisOf, hasConverged } from "./basis";
import { needsLaw } from "./doubts";
import { findingsOf } from "./findings";
import { livesOf } from "./key-numbers";

/** `of` is the age or the parameter that is asked about. */
export type Asked = {
  ask: "shape" | "turning-point" | TurnKind | "median" | "b10" | "survival" | "parameter";
  of: string;
};
/** `truth` is the law that the data was simulated from. */
type Question = Asked & { from: Analysis; truth?: KnownLaw };

export type Solution = {
  /** Opens a sentence, and names what the answer assumes. */
  basis: string;
  level: number;
  verdict: Verdict;
  /** Why the answer is too unsure to judge a guess by. */
  doubt?: string;
  /** For a number. Not set where there is no such figure. */
  answer?: Answer;
  turn?: { kind: TurnKind; probability: number };
  /** Of the law that the data was simulated from; `null` where that law has no such figure. */
  truth?: string | number | null;
};

const EXTRAPOLATED = "The data ends too soon to tell, so this is an extrapolation.";

/** The kinds of turn that a question allows. */
const turnsAsked = ({ ask }: Asked) =>
  (["minimum", "maximum"] as const).filter((kind) => ask === kind || ask === "turning-point");

async function truthOf(engine: Methods, call: CallOptions, asked: Asked, law: KnownLaw, kind?: TurnKind) {
  const { ask, of } = asked;
  if (ask === "parameter") return law.parameters[of] ?? null;
  const times = ask === "survival" ? [Number(of)] : [];
  const found = await engine.describe({ ...law, times, probabilities: B10_AND_MEDIAN }, call);
  if (ask === "shape") return found.shape;
  if (ask === "survival") return 100 * Math.exp(found.logSurvival[0] as number);
  if (ask === "b10" || ask === "median") return found.quantiles[ask === "b10" ? 0 : 1];
  const turns = found.turningPoints.filter((turn) => turnsAsked(asked).includes(turn.kind));
  return (turns.find((turn) => turn.kind === kind) ?? turns[0])?.time ?? null;
}

async function answerOf(engine: Methods, call: CallOptions, asked: Question, verdict: Verdict) {
  const { ask, of, from: analysis } = asked;
  const { lead, posterior, decision } = analysis;
  if (ask === "parameter") {
    const found = posterior && Object.hasOwn(posterior.parameters, of) && parametersShown(posterior)[of];
    if (!found) throw new InputError("bad-request", `This exercise’s model has no parameter called “${of}”.`);
    return { answer: medianOf(found) };
  }
  const unreached = ask !== "shape" && needsLaw(analysis, lead);
  if (unreached) throw new InputError(unreached.code, unreached.message);
  if (ask === "survival") {
    const found = await engine.decide({ from: lead, reliability: Number(of) }, call);
    const [{ estimate, lower, upper }] = found.reliability as Answer[] as [Answer];
    const answer = { estimate: 100 * estimate, lower: lower && 100 * lower, upper: upper && 100 * upper };
    return { answer, ...(hasNotice(found, "beyond-data") && { doubt: EXTRAPOLATED }) };
  }
  if (ask === "b10" || ask === "median") {
    const { estimate = null, lower = null, upper = null } = livesOf(analysis).find(({ name }) => name === ask) ?? {};
    if (estimate !== null) return { answer: { estimate, lower, upper } };
    return { answer: decision?.bLife?.[ask === "b10" ? 0 : 1], doubt: EXTRAPOLATED };
  }
  const seen = rankTurns(hazardOf(lead)).filter(([kind, turn]) => turnsAsked(asked).includes(kind) && isObserved(turn));
  const [kind, turn] = seen.find(([each]) => verdict.turns.includes(each)) ?? seen[0] ?? [];
  return kind && turn ? { turn: { kind, probability: turn.probability }, answer: medianOf(turn) } : {};
}

/** It is made from the headline's verdict and the key numbers, so it cannot disagree with them. */
export async function solutionOf(engine: Methods, asked: Question, call: CallOptions): Promise<Solution> {
  const { from: analysis, truth } = asked;
  const from = (asked.ask === "parameter" && analysis.posterior) || analysis.lead;
  const basis = basisOf(analysis, from);
  const { verdict } = findingsOf(analysis);
  const rests = basis.model === "none" ? "From the data alone" : `Under ${modelInWords(basis)}`;
  const solution: Solution = {
    basis: basis.covariates?.length ? `${rests}, for ${whom(basis, analysis.words)}` : rests,
    level: basis.level,
    verdict,
    ...(await answerOf(engine, call, asked, verdict)),
    ...(!hasConverged(from) && { doubt: "The sampler has not converged, so this is unsure." }),
  };
  return truth ? { ...solution, truth: await truthOf(engine, call, asked, truth, solution.turn?.kind) } : solution;
}
