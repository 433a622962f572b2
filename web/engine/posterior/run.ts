/**
 * Schedules MCMC over a law: the plan, then chains and summaries on as many Workers as there are. The core decides how
 * long the chains are, whether they have converged and whether to try again (core/bayes/run_policy.hpp).
 */
import type * as Core from "#operations";
import type { Posterior, Sampling } from "../../types";
import type { Call } from "../call";
import { joined } from "../joined";
import { unpacked } from "../operations";
import { shapeDrawsFrom } from "./columns";
import { requireWithinLimits } from "./limits";
import type { Problem } from "./problem";

/** Longer chains and columns get a job each, as a Worker never gives back the memory that one has needed. */
const DRAWS_IN_A_JOB = 40_000;

/** Chains, joined. Lists follow the problem's `free` and `covariatePatterns`. */
export type Drawn = Pick<Core.Chain, "points" | "logDensity"> & {
  plan: Core.Plan;
  chains: number;
  draws: Float64Array[];
  logPrior: Float64Array;
  logLikelihood: Float64Array;
  shapeDraws: Core.ShapeDraws[];
};

export type Run = Drawn & {
  parameters: Core.ParameterSummary[];
  hazards: Core.ShapeSummary[];
  diagnostics: Posterior["diagnostics"];
  retry: boolean;
};

type RunOptions = {
  forCriteria?: boolean;
  /** Hears of each attempt's draws before they are judged, to give work to the Workers that the summaries leave idle. */
  onDrawn?(drawn: Drawn): void;
};

export function shapeOptions(
  { level, request }: Problem,
  { logFirst, logLast, logFirstFailure }: Core.Plan,
  chains: number,
) {
  return { chains, level, logFirst, logLast, logFirstFailure, withDensity: request.times?.length !== 0 };
}

function optionsOf({ sampler, chains, warmup, draws, thin }: Sampling): Core.SamplingOptionsInput {
  return { sampler: sampler === "auto" ? undefined : sampler, chains, warmup, draws, thin };
}

async function attemptRun(call: Call, problem: Problem, given: RunOptions, attempt = 0, last?: Run): Promise<Run> {
  const { forCriteria = false, onDrawn } = given;
  const { target, seed, level, request, free, design } = problem;
  const options = optionsOf(request);
  const plan = await call.run("planRun", {
    ...{ target, options, seed, attempt, forCriteria },
    visited: last?.points,
    covariatePatterns: problem.covariatePatterns,
  });
  const { proposal, laplace, covariatePatterns, settings, points } = plan;
  const common = { target, seed, proposal, laplace, covariatePatterns, settings, points };
  const jobs = call.shares(Array.from(plan.streams), { most: DRAWS_IN_A_JOB / settings.draws });
  const stage = attempt === 0 ? "sampling" : "sampling further";
  const requests = jobs.map((streams) => ({ ...common, streams }));
  const chains = (await call.runAll(stage, "drawChains", requests)).flat();
  const column = (pick: (chain: Core.ChainDraws) => Float64Array | undefined) =>
    joined(Float64Array, chains.map(pick) as Float64Array[]);
  // Each summary is asked for as soon as its column is joined, so that the Workers do not wait for the rest.
  const shapeDraws = covariatePatterns.map((_, pattern) =>
    shapeDrawsFrom((key) => column((chain) => chain.shapeDraws[pattern]?.[key])),
  );
  const shapeSummaries = shapeDraws.map((one) =>
    call.run("summariseShapes", { shapeDraws: one, ...shapeOptions(problem, plan, chains.length) }),
  );
  const draws: Float64Array[] = [];
  const most = DRAWS_IN_A_JOB / (settings.draws * chains.length);
  const parameterSummaries = call.shares([...free.entries()], { most }).map((share) => {
    const parameters = share.map(([j, name]) => {
      draws[j] = column((chain) => chain.parameters[j]);
      return { draws: draws[j], isCoefficient: design.coefficients.includes(name) };
    });
    return call.run("summariseParameters", { parameters, chains: chains.length, level });
  });
  const drawn = {
    ...{ plan, chains: chains.length, draws, shapeDraws },
    logPrior: column((chain) => chain.logPrior),
    logLikelihood: column((chain) => chain.logLikelihood),
    points: column(({ chain }) => chain.points),
    logDensity: column(({ chain }) => chain.logDensity),
  };
  onDrawn?.(drawn);
  const [shares, hazards] = await Promise.all([Promise.all(parameterSummaries), Promise.all(shapeSummaries)]);
  const parameters = shares.flat();
  const review = await call.run("reviewAttempt", {
    ...{ options, settings, number: attempt, rows: plan.rows },
    rowsSampled: chains.map(({ rows }) => rows),
    improper: plan.runaways.improper.length > 0,
    chains: chains.map(({ chain: { acceptance, divergences } }) => ({ acceptance, divergences })),
    parameters: parameters.map(({ own }) => own),
    shapes: hazards.map(({ mixing }) => mixing),
  });
  return { ...drawn, ...unpacked(review), parameters, hazards };
}

export async function runChains(call: Call, problem: Problem, options: RunOptions = {}): Promise<Run> {
  const { request, free, covariatePatterns } = problem;
  requireWithinLimits(call.samplingRules, request, free.length + 3 * covariatePatterns.length + 2);
  call.report("preparing", 0);
  let run = await attemptRun(call, problem, options);
  for (let attempt = 1; run.retry; attempt++) run = await attemptRun(call, problem, options, attempt, run);
  return run;
}
