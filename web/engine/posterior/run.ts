import type * as Core from "#operations";
import type { Call } from "../call";
import type { Posterior } from "../types";
import { joined, shapeDrawsFrom } from "./columns";
import type { Problem } from "./problem";
import { DEFAULT_CHAINS, MOST_ATTEMPTS, mayExtend, requireWithinLimits, scheduleOf } from "./schedule";

export const MOST_RHAT = 1.01;
export const LEAST_ESS = 400;

/** How many draws the next attempt is shown, in sampling coordinates. */
const VISITED = 2000;

/** Chains, joined and summarised. Lists follow the problem's `free` and `settings`. */
export type Run = Pick<Core.Chain, "points" | "logDensity"> & {
  plan: Core.Plan;
  schedule: Core.Schedule;
  chains: number;
  /** The most rows that a chain ran on: fewer than all, if stand-ins served. */
  rows: number;
  draws: Float64Array[];
  logPrior: Float64Array;
  logLikelihood: Float64Array;
  shapeDraws: Core.ShapeDraws[];
  parameters: Core.ParameterSummary[];
  hazards: Core.ShapeSummary[];
  diagnostics: Posterior["diagnostics"];
};

export function shapeOptions({ level, request }: Problem, { logFirst, logLast }: Core.Plan, chains: number) {
  return { chains, level, logFirst, logLast, withDensity: request.times?.length !== 0 };
}

function diagnosticsOf(run: Omit<Run, "diagnostics">, chains: Core.ChainDraws[]): Posterior["diagnostics"] {
  const mixings = [
    ...run.parameters.map(({ own }) => ({ rhat: own.rhat, ess: Math.min(own.essBulk, own.essTail) })),
    ...run.hazards.map(({ mixing }) => mixing),
  ];
  const rhat = Math.max(...mixings.map((mixing) => mixing.rhat));
  const ess = Math.min(...mixings.map((mixing) => mixing.ess));
  const total = (count: (chain: Core.ChainDraws["chain"]) => number) =>
    chains.reduce((sum, { chain }) => sum + count(chain), 0);
  return {
    converged: rhat < MOST_RHAT && ess >= LEAST_ESS && run.plan.runaways.improper.length === 0,
    method: run.schedule.method,
    rhat,
    ess,
    divergences: total((chain) => chain.divergences),
    acceptance: Array.from(
      chains[0]?.chain.acceptance ?? [],
      (_, j) => total((chain) => chain.acceptance[j] as number) / chains.length,
    ),
  };
}

async function attemptRun(
  call: Call,
  problem: Problem,
  attempt: number,
  visited: ArrayLike<number>,
  points: number,
): Promise<Run> {
  const { target, seed, level, settings, request, free, design } = problem;
  const count = request.chains ?? DEFAULT_CHAINS;
  const plan = await call.run("planRun", { target, seed, attempt, visited, views: settings });
  const schedule = scheduleOf(request, plan, attempt);
  const { proposal, laplace, views } = plan;
  const shared = { target, seed, proposal, laplace, views, schedule, points: Math.ceil(points / count) };
  const chains = await call.runAll(
    attempt === 0 ? "sampling" : "sampling further",
    "drawChain",
    Array.from({ length: count }, (_, chain) => ({ ...shared, stream: attempt * count + chain })),
  );
  const column = (pick: (chain: Core.ChainDraws) => Float64Array | undefined) =>
    joined(chains.map(pick) as Float64Array[]);
  // Each summary is asked for as soon as its column is joined, so that the Workers do not wait for the rest.
  const shapeDraws = views.map((_, view) => shapeDrawsFrom((key) => column((chain) => chain.shapeDraws[view]?.[key])));
  const hazards = shapeDraws.map((one) =>
    call.run("summariseShapes", { shapeDraws: one, ...shapeOptions(problem, plan, count) }),
  );
  const draws: Float64Array[] = [];
  const parameters = free.map((name, j) => {
    draws[j] = column((chain) => chain.parameters[j]);
    const isCoefficient = design.coefficients.includes(name);
    return call.run("summariseParameter", { draws: draws[j], chains: count, level, isCoefficient });
  });
  const rest = {
    logPrior: column((chain) => chain.logPrior),
    logLikelihood: column((chain) => chain.logLikelihood),
    points: column(({ chain }) => chain.points),
    logDensity: column(({ chain }) => chain.logDensity),
  };
  const summaries = await Promise.all([Promise.all(parameters), Promise.all(hazards)]);
  const run = {
    ...rest,
    plan,
    schedule,
    chains: count,
    rows: Math.max(...chains.map(({ rows }) => rows)),
    draws,
    shapeDraws,
    parameters: summaries[0],
    hazards: summaries[1],
  };
  return { ...run, diagnostics: diagnosticsOf(run, chains) };
}

/** Samples, and tries again with more effort until the chains converge or the cap is reached. */
export async function runChains(call: Call, problem: Problem, points = VISITED): Promise<Run> {
  const { request, free, settings } = problem;
  requireWithinLimits(request, free.length + 3 * settings.length + 2);
  call.report("preparing", 0);
  let run = await attemptRun(call, problem, 0, [], points);
  for (let attempt = 1; attempt < MOST_ATTEMPTS; attempt++) {
    if (run.diagnostics.converged || !mayExtend(request, run.plan, run.schedule, run.rows)) break;
    run = await attemptRun(call, problem, attempt, run.points, points);
  }
  return run;
}
