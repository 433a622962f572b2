import * as v from "valibot";
import type { Call } from "../call";
import { InputError } from "../input-error";
import { type Packed, unpacked } from "../operations";
import { oneOf } from "../request/schemas";
import type { DiagnoseRequest, Diagnosis, ParameterDiagnosis } from "../types";
import type { DrawTable, ShapeShare, Target } from "./core";
import { shapeProbabilities } from "./hazard";
import { drawTable, type Problem, problemOf, sampleSchema, samplingEntries } from "./problem";

declare module "../operations" {
  interface Operations {
    diagnose(request: {
      target: Target;
      draws: DrawTable;
      chains: number;
      raoBlackwell: boolean;
      at: (number | null)[];
      times: number[];
      seed: number;
    }): Packed<{
      parameters: ParameterDiagnosis[];
      prior: { time: number[]; hazards: number[][]; shapes: ShapeShare[] } | null;
      predictiveChecks: Diagnosis["predictiveChecks"];
    }>;
  }
}

const RESULT = 'the result of "sample"';

const NO_REPLICATES = {
  code: "no-predictive-check",
  message: "There is no predictive check: data with overlapping intervals, or over a million units, is not simulated.",
};

const schema = v.object({
  from: v.object(
    {
      request: sampleSchema,
      chains: v.unwrap(samplingEntries.chains),
      draws: v.custom<Record<string, unknown>>((draws) => typeof draws === "object" && draws !== null, RESULT),
    },
    RESULT,
  ),
  marginals: v.optional(oneOf("kernel", "rao-blackwell")),
});

function columnsOf({ free, names, info }: Problem, draws: Record<string, unknown>, chains: number): Float64Array[] {
  const columns = free.map((name) => draws[name]);
  return columns.map((column, k) => {
    const range = info.parameters[names.indexOf(free[k] as string)]?.range ?? "real";
    const isValid = (x: number) =>
      Number.isFinite(x) && (range === "real" || x > 0) && (range !== "fraction" || x <= 1);
    const isList = column instanceof Float64Array || Array.isArray(column);
    const length = isList ? column.length : 0;
    if (
      isList &&
      length > 0 &&
      length % chains === 0 &&
      length === (columns[0] as number[]).length &&
      column.every(isValid)
    ) {
      return Float64Array.from(column);
    }
    throw new InputError(
      "bad-request",
      `"from" must be ${RESULT}, but its draws of ${free[k]} are missing or altered.`,
    );
  });
}

export async function diagnose(call: Call, asked: DiagnoseRequest): Promise<Diagnosis> {
  const { from, marginals } = call.parse(schema, asked);
  const problem = problemOf(call.models, from.request);
  const { target, seed, settings, request, free, info } = problem;
  const found = await call.run(
    "diagnose",
    {
      ...{ target, seed, chains: from.chains },
      draws: drawTable(problem, columnsOf(problem, from.draws, from.chains), []),
      raoBlackwell: marginals === "rao-blackwell",
      at: settings[0] ?? [],
      times: Array.from(request.times ?? []),
    },
    (fraction) => call.report("diagnosing", fraction),
  );
  const { parameters, prior, predictiveChecks } = unpacked(found);
  return {
    parameters: Object.fromEntries(free.map((name, k) => [name, parameters[k] as ParameterDiagnosis])),
    prior: prior && {
      time: prior.time,
      hazards: prior.hazards,
      shapeProbabilities: shapeProbabilities(info.shapes, prior.shapes),
    },
    predictiveChecks,
    warnings: predictiveChecks.replicates.length === 0 ? [NO_REPLICATES] : [],
  };
}
