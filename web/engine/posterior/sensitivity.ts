// Prior sensitivity by power-scaling (Kallioinen and others 2024): asks the core, and words what it finds.

import type * as Core from "#operations";
import type { Notice, PowerScaled } from "../../types";
import type { Call } from "../call";
import { shapeDrawsFrom, thinned } from "./columns";
import { shapeProbabilities } from "./hazard";
import type { Problem } from "./problem";
import type { Drawn } from "./run";
import { listed, percentage, rounded, TURN_NAMES } from "./wording";

const MOST_DRAWS = 10_000;
const SCALING = "as the prior goes from half its strength to double";
const ADVICE = "Try other priors that you could defend, and report the range.";

function shapeNotice([weak, strong]: [PowerScaled, PowerScaled]): Notice {
  const change = (shape: string) =>
    Math.abs((weak.shapeProbabilities[shape] ?? 0) - (strong.shapeProbabilities[shape] ?? 0));
  const [shape = ""] = Object.keys(weak.shapeProbabilities).sort((a, b) => change(b) - change(a));
  const [from, to] = [weak, strong].map((scaled) => percentage(scaled.shapeProbabilities[shape] ?? 0));
  return {
    code: "prior-drives-shape",
    message: `The prior drives the shape: the probability of “${shape}” moves from ${from} to ${to} ${SCALING}. ${ADVICE}`,
  };
}

function turnNotices({ movesTurns, narrowsTurns }: Core.Sensitivity, scaled: PowerScaled[]): Notice[] {
  const [kind] = [...movesTurns, ...narrowsTurns];
  if (!kind) return [];
  const [from, to] = scaled.map(({ turningPoints }) => rounded(turningPoints[kind] ?? 0));
  const effect = movesTurns.includes(kind)
    ? `the ${TURN_NAMES[kind]} moves from ${from} to ${to}`
    : `the interval of the ${TURN_NAMES[kind]} narrows by 40% or more`;
  return [
    { code: "prior-drives-turn", message: `The prior drives the turning point: ${effect} ${SCALING}. ${ADVICE}` },
  ];
}

function conflictNotice(stated: string[]): Notice {
  const advice =
    stated.length > 0
      ? `Check the prior on ${listed(stated)}, or widen it.`
      : "The default prior does not expect times so tightly clustered or so widely spread: check the data, try another law, or state wider priors, such as lognormal(0, 5) on each parameter that has no unit.";
  return {
    code: "prior-conflict",
    message: `The prior and the data conflict, and the prior pulls the answer well away from what the data says. ${advice}`,
  };
}

function noticesOf(found: Core.Sensitivity, scaled: PowerScaled[], stated: string[]): Notice[] {
  const notices = turnNotices(found, scaled);
  if (found.drivesShape) notices.unshift(shapeNotice(scaled as [PowerScaled, PowerScaled]));
  if (found.conflicts) notices.unshift(conflictNotice(stated));
  if (found.setsParameters.length > 0) {
    const names = listed(found.setsParameters.map((j) => stated[j] as string));
    notices.push({
      code: "prior-sets-parameter",
      message: `The prior, more than the data, sets ${names}, so the shape and turning point rest on it too. Compare with the default prior.`,
    });
  }
  return notices;
}

export async function sensitivityOf(call: Call, problem: Problem, run: Drawn): Promise<[PowerScaled[], Notice[]]> {
  // A parameter that runs away under a vague prior has a warning of its own.
  const stated = problem.names.filter((_, j) => problem.target.priors?.[j] && !run.plan.runaways.vague.includes(j));
  const found = await call.run("priorSensitivity", {
    shapeDraws: shapeDrawsFrom((key) => thinned((run.shapeDraws[0] as Core.ShapeDraws)[key], MOST_DRAWS)),
    logPrior: thinned(run.logPrior, MOST_DRAWS),
    parameters: problem.free.length,
    stated: stated.map((name) => thinned(run.draws[problem.free.indexOf(name)] as Float64Array, MOST_DRAWS)),
  });
  const scaled = found.scaled.map(({ power, shapes, ...turns }) => ({
    power,
    shapeProbabilities: shapeProbabilities(problem.info.shapes, shapes),
    turningPoints: Object.fromEntries(Object.entries(turns).filter(([, median]) => median !== null)),
  }));
  // With no failures another warning says it all; under an improper posterior the weights mean nothing.
  const silent = run.plan.failures === 0 || run.plan.runaways.improper.length > 0;
  return [scaled, silent ? [] : noticesOf(found, scaled, stated)];
}
