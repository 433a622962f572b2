import * as v from "valibot";
import type { Call } from "../call";
import { InputError } from "../input-error";
import { fitSchema } from "../likelihood/fit";
import type { IntervalRequest } from "../likelihood/operations";
import { requireFeasible, resampled } from "../likelihood/resampling";
import { type CoreModel, covariateValues, type Prepared, prepare } from "../request/analysis";
import { designRow } from "../request/covariates";
import { allValues, modelNamed } from "../request/parameters";
import { finite, level, named, probability, requestError, text } from "../request/schemas";
import type { CovariateValues, Decision, Fit, FitRequest, Notice, Posterior } from "../types";

/** The core's SourceRequest. */
export type CoreSource = {
  model: Omit<CoreModel, "data"> & Partial<CoreModel>;
  /** A column of draws for each parameter and coefficient; a single value stands for all draws. None for a fit. */
  columns: ArrayLike<number>[];
  at: (number | null)[];
  intervals: IntervalRequest;
};

export type PreparedSource = Pick<Decision, "basis" | "level" | "warnings"> & {
  core: CoreSource;
  /** For a fit: its own kind of interval, with any refits that this takes. */
  intervals?(): Promise<IntervalRequest>;
};

const MOST_DRAWS = 20_000;

export const sourceSchema = v.custom<object>(
  (value) => typeof value === "object" && value !== null && "model" in value && "parameters" in value,
  "the result of fit or sample, or a law as { model, parameters }",
);

export const questionEntries = { from: sourceSchema, at: v.optional(covariateValues), level };

const knownSchema = v.object({ from: v.object({ model: text, parameters: named(finite) }) });
const analysedSchema = v.object({ from: v.object({ request: fitSchema, level: probability }) });

function parsed<Schema extends v.GenericSchema>(schema: Schema, from: object): v.InferOutput<Schema> {
  const result = v.safeParse(schema, { from }, { abortEarly: true });
  if (!result.success) throw requestError(result.issues[0]);
  return result.output;
}

function drawColumns({ draws }: Posterior, names: string[], fixed: (number | null)[]): ArrayLike<number>[] {
  const given = new Map(Object.entries(draws ?? {}));
  const lengths = new Set<number>();
  return names.map((name, index) => {
    const value = fixed[index];
    if (typeof value === "number") return [value];
    const column: ArrayLike<number> | undefined = given.get(name);
    if (!column?.length || lengths.add(column.length).size > 1) {
      throw new InputError("bad-request", `"from.draws" must hold equally long lists, as sample gives; see ${name}.`);
    }
    const stride = Math.ceil(column.length / MOST_DRAWS);
    return Float64Array.from({ length: Math.ceil(column.length / stride) }, (_, i) => column[i * stride] as number);
  });
}

function posteriorWarnings({ diagnostics }: Posterior): Notice[] {
  if (diagnostics?.converged !== false) return [];
  return [
    {
      code: "not-converged",
      message: "The chains behind this answer have not converged, so do not rely on it. Sample again with more draws.",
    },
  ];
}

const TURN_IN_DOUBT: Notice = {
  code: "turn-in-doubt",
  message: "The fit cannot rule out a failure rate that never turns. Whatever here relies on the turn is in doubt too.",
};

function fitWarnings({ status, limitLaw, turningPoints }: Fit): Notice[] {
  if (status === "interior") {
    return turningPoints?.some(({ lower, upper }) => lower === 0 || upper === Infinity) ? [TURN_IN_DOUBT] : [];
  }
  const basis =
    status === "boundary"
      ? `has no maximum, so this rests on its limit${limitLaw ? `, the ${limitLaw.name} law,` : ""}`
      : "is unbounded, so this rests on a local maximum";
  return [{ code: status, message: `The likelihood ${basis} and has no intervals. Use a posterior instead.` }];
}

async function intervalsOfFit(call: Call, request: FitRequest, prepared: Prepared): Promise<IntervalRequest> {
  const { core: model, level } = prepared;
  const { interval: method = "wald" } = request;
  if (method === "wald" || method === "profile") return { method, level };
  requireFeasible(request, prepared);
  const intervals = { method: "wald", level } as const;
  const { status, solution } = await call.run("fit", { model, settings: [], times: [], quantities: [], intervals });
  return status === "interior" ? resampled(call, request, prepared, solution.parameters) : intervals;
}

type Asked = { from: object; at?: CovariateValues; level?: number };

/** `withData`: the core needs the rows themselves, whatever the kind of source. */
export function prepareSource(call: Call, { from, at, level }: Asked, withData = false): PreparedSource {
  if (!("request" in from || "draws" in from || "status" in from)) {
    const { model, parameters } = parsed(knownSchema, from).from;
    designRow({ covariates: [], coefficients: [], columns: [] }, at);
    const values = allValues(modelNamed(call.models, model), parameters).map((value) => [value]);
    const intervals = { method: "wald", level: level ?? 0.95 } as const;
    const core = { model: { model, fixed: [] }, columns: values, at: [], intervals };
    return { core, basis: "known", level: intervals.level, warnings: [] };
  }
  const analysed = parsed(analysedSchema, from).from;
  const request = { ...analysed.request, level: level ?? analysed.level };
  const prepared = prepare(call.models, request);
  const { core: model, names, design } = prepared;
  const core: CoreSource = {
    model,
    columns: [],
    at: designRow(design, { ...request.at, ...at }),
    intervals: { method: "wald", level: request.level },
  };
  if (!("draws" in from)) {
    const intervals = () => intervalsOfFit(call, request, prepared);
    return { core, basis: "fit", level: request.level, warnings: fitWarnings(from as Fit), intervals };
  }
  core.columns = drawColumns(from as Posterior, names, model.fixed);
  if (!withData && design.coefficients.length === 0) core.model = { model: model.model, fixed: [] };
  return { core, basis: "posterior", level: request.level, warnings: posteriorWarnings(from as Posterior) };
}
