// The one or two answers that a chart shows: what the data alone says, and what the model says.

import type { PosteriorHazard } from "../../../types";
import type { Colour } from "../../chart/plot";
import type { Answered } from "../../scene/results";

/** Whose answer is the headline, what the model is called, and the subject of a chart of the law-free answer alone. */
export type Attribution = { leads: "data" | "model"; model: string; lawFreeSubject: string };

export type ChartedAnswer = { name: string; colour: Colour; hazard: PosteriorHazard; isLaw: boolean };

const lawFree = (hazard: PosteriorHazard): ChartedAnswer => ({
  name: "Data alone",
  colour: "series-2",
  hazard,
  isLaw: false,
});

/** Where a law has its maximum-likelihood curve beside it, the key must tell the two apart. */
export function modelAnswer({ hazard, flexible, posterior }: Answered, { leads, model }: Attribution): ChartedAnswer {
  if (hazard === flexible) return lawFree(hazard);
  return { name: posterior && leads === "model" ? "Bayes" : model, colour: "bayes", hazard, isLaw: !!posterior };
}

/** The headline's answer first. The law-free one is of all the rows, so it is never set beside one kind of unit's. */
export function answersOf(shown: Answered, attribution: Attribution): [ChartedAnswer, ...ChartedAnswer[]] {
  const { hazard, flexible, request } = shown;
  const model = modelAnswer(shown, attribution);
  if (!flexible || flexible === hazard) return [model];
  const [first, second] = attribution.leads === "data" ? [lawFree(flexible), model] : [model, lawFree(flexible)];
  return request.covariates?.length ? [first] : [first, second];
}

/** A chart without the model must not bear its name. */
export const subjectFor = (
  answers: { hazard: PosteriorHazard }[],
  { flexible }: Answered,
  { lawFreeSubject }: Attribution,
) => (answers.every(({ hazard }) => hazard === flexible) ? lawFreeSubject : undefined);
