// The flexible and piecewise posteriors, from the core's result to the public one.

import type { SampleRequest } from "../../types";
import type { LawFreePosterior, PiecewisePosterior } from "../../types/law-free";
import type { Call } from "../call";
import { unpacked } from "../operations";
import { shapesAndTurns, withHpd } from "../posterior/hazard";
import { observationsOf } from "../request/observations";
import { DEFAULT_LEVEL } from "../request/schemas";
import { lawFreeRequest } from "./request";
import { lawFreeWarnings } from "./warnings";

export { isLawFree } from "./models";

/** The shapes that are listed even when no draw has them. */
const SIMPLE_SHAPES = ["increasing", "decreasing", "bathtub", "unimodal"];

/** `sample` for the models without a law. It is one job: the recursions are too quick to be worth sharing out. */
export async function sampleLawFree(call: Call, asked: SampleRequest): Promise<LawFreePosterior | PiecewisePosterior> {
  const request = lawFreeRequest(call, asked);
  const { model, data, level = DEFAULT_LEVEL, times, draws, seed } = request;
  const found = await call.run("lawFreePosterior", { model, data: observationsOf(data), level, times, draws, seed });
  const { summary, findings, shapeDraws } = found;
  const { shapeProbabilities, turningPoints } = shapesAndTurns(SIMPLE_SHAPES, summary);
  call.report("sampling", 1);
  const posterior: LawFreePosterior = {
    kind: "law-free",
    model,
    parameters: {},
    timeRatios: {},
    shapeProbabilities: { constant: 0, ...shapeProbabilities },
    turningPoints,
    curves: { time: unpacked(found.times), ...unpacked(found.bands) },
    overlay: [],
    chains: 1,
    draws: {},
    derivedDraws: {
      logLikelihood: new Float64Array(),
      logMinimum: shapeDraws.logMinimum,
      logMaximum: shapeDraws.logMaximum,
    },
    hazardDraws: found.hazardDraws,
    failures: findings.failures,
    period: findings.period,
    diagnostics: {
      converged: findings.converged,
      method: findings.sweeps > 0 ? "gibbs" : "independence",
      ...summary.mixing,
      divergences: 0,
      acceptance: [1],
    },
    sensitivity: [],
    level,
    request,
    warnings: lawFreeWarnings(model, found),
  };
  if (model === "flexible") return posterior;
  return {
    ...posterior,
    changeProbabilities: unpacked(found.changeProbabilities),
    changePoints: found.changePoints.map(({ age, ratio }) => ({ ...withHpd(age), ratio: withHpd(ratio) })),
  };
}
