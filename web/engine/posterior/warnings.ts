// Words for what the core found wrong with an MCMC run.

import type * as Core from "#operations";
import type { Notice, PosteriorHazard, TurnKind, TurnPosterior } from "../../types";
import { grouped } from "../../words/grouped";
import type { Problem } from "./problem";
import type { Run } from "./run";
import { listed, percentage, TURN_NAMES } from "./wording";

function proprietyNotice({ names }: Problem, { plan: { runaways } }: Run): Notice | undefined {
  const named = (indices: number[]) => listed(indices.map((j) => names[j] as string));
  if (runaways.improper.length > 0) {
    return {
      code: "improper-posterior",
      message: `The posterior is improper: the likelihood stays above 0 as ${named(runaways.improper)} run${runaways.improper.length > 1 ? "" : "s"} to 0 or ∞, and a 1/x prior does not rein that in. These figures describe no probability law, however steady the chains look. Use proper priors, such as the default.`,
    };
  }
  if (runaways.vague.length === 0) return undefined;
  return {
    code: "nearly-improper-posterior",
    message: `The posterior is nearly improper: the data does not bound ${named(runaways.vague)}, so the answer can depend on where a very vague prior gives out. Compare with the default prior.`,
  };
}

function convergenceNotice(
  { maxRhat, minEss }: Core.SamplingRules,
  { request }: Problem,
  { diagnostics: { rhat, ess } }: Run,
): Notice | undefined {
  if (rhat < maxRhat && ess >= minEss) return undefined;
  const faults = [];
  if (rhat >= maxRhat && rhat < Infinity) faults.push(`R-hat is ${rhat.toFixed(3)} and should be below ${maxRhat}`);
  if (ess < minEss) faults.push(`the effective sample size is ${Math.floor(ess)} and should be ${minEss} or more`);
  const isAuto = (request.sampler ?? "auto") === "auto";
  const advice = isAuto
    ? "Ask for more draws, or try a simpler law or firmer priors."
    : "Ask for more draws, or use the automatic sampler.";
  return {
    code: "not-converged",
    message: `The chains have not converged (${faults.join("; ")}), so these figures may be off. ${advice}`,
  };
}

/** Independence and random-walk steps reach what NUTS alone would miss, so under "auto" its divergences matter only if all else fails. */
function divergenceNotice({ diagnostics: { divergences, converged }, plan }: Run): Notice | undefined {
  if (divergences === 0 || (converged && plan.settings.independenceSteps > 0)) return undefined;
  const advice = plan.settings.independenceSteps > 0 ? "Try firmer priors." : "Compare with the automatic sampler.";
  return {
    code: "divergences",
    message: `${grouped(divergences)} of the sampler's paths diverged, so it may have missed a narrow part of the posterior. ${advice}`,
  };
}

function modesNotice({ plan }: Run): Notice | undefined {
  if (!plan.separatedModes) return undefined;
  const advice =
    plan.settings.independenceSteps > 0
      ? "The answer weighs them all, so a median can fall between them: look at the densities too."
      : "This sampler seldom crosses between them and may weigh them wrongly: use the automatic one.";
  return {
    code: "separated-modes",
    message: `The posterior has separate modes: quite different sets of parameters fit this data. ${advice}`,
  };
}

export function runWarnings(rules: Core.SamplingRules, problem: Problem, run: Run): Notice[] {
  const noFailures = {
    code: "no-failures",
    message: "No unit has failed, so the posterior rests on the prior: the data says only that life is not short.",
  };
  return [
    run.plan.failures === 0 ? noFailures : undefined,
    proprietyNotice(problem, run),
    convergenceNotice(rules, problem, run),
    divergenceNotice(run),
    modesNotice(run),
  ].filter((notice) => notice !== undefined);
}

/** `blame` may say which laws put the turn there. */
export function outsideDataWarnings(
  { turningPoints }: Pick<PosteriorHazard, "turningPoints">,
  outside: (turn: TurnPosterior) => number,
  place: string,
  blame: (kind: TurnKind) => string = () => "",
): Notice[] {
  return (Object.entries(turningPoints) as [TurnKind, TurnPosterior][])
    .filter(([, turn]) => turn.probability * outside(turn) >= 0.25)
    .map(([kind, turn]) => ({
      code: "turn-outside-data",
      message: `The ${TURN_NAMES[kind]} lies ${place} in ${percentage(outside(turn))} of the draws that have one${blame(kind)}. There it comes from a law's formula, not from the data: judge the shape from the hazard's chart.`,
    }));
}
