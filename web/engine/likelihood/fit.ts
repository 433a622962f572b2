import * as v from "valibot";
import type * as Core from "#operations";
import type { Call } from "../call";
import { unpacked } from "../operations";
import { analysisEntries, type Prepared, prepare } from "../request/analysis";
import { optionsFor } from "../request/options";
import { age, fewOf, oneOf, probability, wholeNumber } from "../request/schemas";
import type { Fit, FitRequest, FittedHazard } from "../types";
import { MOST_REPLICATES, requireFeasible, resampled } from "./resampling";
import { fitWarnings } from "./warnings";

const MOST_QUANTITIES = 100;

const quantity = v.variant(
  "kind",
  [
    v.object({ kind: v.literal("quantile"), probability }),
    v.object({ kind: v.picklist(["survival", "hazard", "mean-residual-life"]), time: age }),
    v.object({ kind: v.literal("mean") }),
  ],
  'one of "quantile", "survival", "hazard", "mean-residual-life", "mean"',
);

export const fitSchema = v.object({
  ...analysisEntries,
  interval: v.optional(oneOf("wald", "profile", "bootstrap", "jackknife")),
  bootstrap: v.optional(
    optionsFor("bootstrap", {
      replicates: v.optional(wholeNumber(40, MOST_REPLICATES)),
      resample: v.optional(oneOf("parametric", "cases")),
      method: v.optional(oneOf("percentile", "bca")),
    }),
  ),
  quantities: v.optional(fewOf(quantity, MOST_QUANTITIES)),
});

const byName = <Value>(names: string[], values: ArrayLike<Value>) =>
  Object.fromEntries(Array.from(values, (value, index) => [names[index] as string, value]));

function fittedHazard(hazard: Core.FittedHazard): FittedHazard {
  const { turningPoints, ...rest } = unpacked(hazard);
  return {
    ...rest,
    turningPoints: turningPoints.map(({ profile, ...turn }) => (profile ? { ...turn, profile } : turn)),
  };
}

async function limitOf(
  call: Call,
  { solution, limitParameters }: Core.FitReport,
  { design }: Prepared,
): Promise<Pick<Fit, "limit" | "limitLaw">> {
  const { limit } = solution;
  if (!limit) return {};
  const [law] = limitParameters.length > 0 ? await call.run("laws", { ids: [limit] }) : [];
  if (!law) return { limit };
  const names = [...law.parameters.map(({ name }) => name), ...design.coefficients];
  return {
    limit,
    limitLaw: { name: law.about.name, formula: law.about.formula, parameters: byName(names, limitParameters) },
  };
}

function tally(
  { bootstrap = [], leaveOneOut = [] }: Core.IntervalRequestInput,
  report: Core.FitReport,
): Pick<Fit, "resampling"> {
  const refits = bootstrap.length > 0 ? bootstrap : leaveOneOut;
  if (refits.length === 0) return {};
  const count = (...statuses: unknown[]) => refits.filter(({ status }) => statuses.includes(status)).length;
  return {
    resampling: {
      replicates: refits.length,
      noMaximum: count("boundary", "unbounded"),
      noTurn: report.refitsWithoutTurn,
      failed: count(null),
    },
  };
}

export async function fitModel(call: Call, given: FitRequest): Promise<Fit> {
  const request = call.parse(fitSchema, given);
  const prepared = prepare(call.models, request);
  requireFeasible(request, prepared);
  const { core, settings, level, names, design } = prepared;
  const { interval = "wald", quantities = [], times } = request;
  const run = (intervals: Core.IntervalRequestInput) =>
    call.run("fit", { model: core, settings, times, quantities, intervals }, (fraction) =>
      call.report("fit", fraction),
    );

  call.report("fit", 0);
  let intervals: Core.IntervalRequestInput = { method: interval === "profile" ? interval : "wald", level };
  let report = await run(intervals);
  if (interval !== intervals.method && report.status === "interior") {
    intervals = await resampled(call, request, prepared, report.solution.parameters);
    report = await run(intervals);
  }

  const free = names.filter((_, index) => core.fixed[index] === null);
  const [hazard, ...overlay] = report.hazards.map(fittedHazard);
  const result = {
    model: core.model,
    status: report.status,
    ...(await limitOf(call, report, prepared)),
    loglik: report.solution.loglik,
    aic: report.aic,
    bic: report.bic,
    parameters: byName(free, report.parameters),
    timeRatios: byName(
      free.filter((name) => design.coefficients.includes(name)),
      report.timeRatios,
    ),
    ...(hazard as FittedHazard),
    quantities: report.quantities.map((estimate, index) => ({
      ...(quantities[index] as (typeof quantities)[number]),
      ...estimate,
    })),
    overlay: overlay.map((each, index) => ({ at: request.overlay?.[index] ?? {}, ...each })),
    interval,
    level,
    ...tally(intervals, report),
    request,
  };
  call.report("fit", 1);
  return { ...result, warnings: fitWarnings(result, report) };
}
