import * as v from "valibot";
import type * as Core from "#operations";
import type { Call } from "../call";
import { fitSchema } from "../likelihood/fit";
import { requireFeasible, resampled } from "../likelihood/resampling";
import { covariateValues, type Prepared, prepare } from "../request/analysis";
import { designRow } from "../request/covariates";
import { checkedDraws } from "../request/draws";
import { knownModel } from "../request/parameters";
import { DEFAULT_LEVEL, finite, isObject, level, named, parsed, probability, text } from "../request/schemas";
import type { CovariateValues, Decision, Fit, FitRequest, Posterior } from "../types";
import { fitWarnings, posteriorWarnings } from "./source-warnings";

export type CoreSource = Core.SourceRequestInput;

export type PreparedSource = Pick<Decision, "basis" | "level" | "warnings"> & {
  core: CoreSource;
  /** For a fit: its own kind of interval, with any refits that this takes. */
  intervals?(): Promise<Core.IntervalRequestInput>;
};

const MOST_DRAWS = 20_000;

export const sourceSchema = v.custom<object>(
  (value) => isObject(value) && "model" in value && "parameters" in value,
  "the result of fit or sample, or a law as { model, parameters }",
);

export const questionEntries = { from: sourceSchema, at: v.optional(covariateValues), level };

const knownSchema = v.object({ from: v.object({ model: text, parameters: named(finite) }) });
const analysedSchema = v.object({ from: v.object({ request: fitSchema, level: probability }) });

function thinned(column: Float64Array): Float64Array {
  const stride = Math.ceil(column.length / MOST_DRAWS);
  return column.filter((_, i) => i % stride === 0);
}

async function intervalsOfFit(call: Call, request: FitRequest, prepared: Prepared): Promise<Core.IntervalRequestInput> {
  const { core: model, level } = prepared;
  const { interval: method = "wald" } = request;
  if (method === "wald" || method === "profile") return { method, level };
  requireFeasible(request, prepared);
  const intervals = { method: "wald", level } as const;
  const { regular, solution } = await call.run("fit", { model, settings: [], times: [], quantities: [], intervals });
  return regular ? resampled(call, request, prepared, solution.parameters) : intervals;
}

type Asked = { from: object; at?: CovariateValues; level?: number };

function knownSource(call: Call, { from, at, level = DEFAULT_LEVEL }: Asked): PreparedSource {
  const { model, parameters } = parsed(knownSchema, { from }).from;
  // A known law has no covariates, so any in `at` are refused.
  designRow({ covariates: [], coefficients: [], columns: [] }, at);
  const { spec, values } = knownModel(call.models, model, parameters);
  const columns = values.map((value) => [value]);
  const core: CoreSource = { model: { model: spec, data: {} }, columns, at: [], intervals: { method: "wald", level } };
  return { core, basis: "known", level, warnings: [] };
}

/** `withData`: the core needs the rows themselves, whatever the kind of source. */
export function prepareSource(call: Call, { from, at, level }: Asked, withData = false): PreparedSource {
  if (!("request" in from || "draws" in from || "status" in from)) return knownSource(call, { from, at, level });
  const analysed = parsed(analysedSchema, { from }).from;
  const request = { ...analysed.request, level: level ?? analysed.level };
  const prepared = prepare(call.models, request);
  const { core: model, design } = prepared;
  const core: CoreSource = {
    model,
    columns: [],
    at: designRow(design, { ...request.at, ...at }),
    intervals: { method: "wald", level: request.level },
  };
  if (!("draws" in from) && ("status" in from || "loglik" in from)) {
    const intervals = () => intervalsOfFit(call, request, prepared);
    return { core, basis: "fit", level: request.level, warnings: fitWarnings(from as Fit), intervals };
  }
  core.columns = checkedDraws(prepared, (from as Posterior).draws).map(thinned);
  if (!withData && design.coefficients.length === 0) core.model = { model: model.model, data: {} };
  return { core, basis: "posterior", level: request.level, warnings: posteriorWarnings(from as Posterior) };
}
