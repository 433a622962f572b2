// `diagnose`: convergence checks, marginal densities and predictive checks of a posterior.

import * as v from "valibot";
import type { DiagnoseRequest, Diagnosis, ParameterDiagnosis } from "../../types";
import { notice, raised } from "../../words/notices";
import type { Call } from "../call";
import { InputError } from "../input-error";
import { unpacked } from "../operations";
import { checkedDraws } from "../request/draws";
import { kindOf } from "../request/json";
import { isObject, oneOf } from "../request/schemas";
import { shapeProbabilities } from "./hazard";
import { problemOf, sampleSchema, samplingEntries } from "./problem";

const RESULT = 'the result of "sample"';

const schema = v.object({
  from: v.object(
    {
      request: sampleSchema,
      chains: v.unwrap(samplingEntries.chains),
      draws: v.custom(isObject, RESULT),
    },
    RESULT,
  ),
  marginals: v.optional(oneOf("kernel", "rao-blackwell")),
});

export async function diagnose(call: Call, asked: DiagnoseRequest): Promise<Diagnosis> {
  if (isObject(asked?.from) && ["fit", "modes-fit"].includes(kindOf(asked.from))) {
    throw new InputError("bad-request", `"from" must be ${RESULT}. For a fit, use "check".`);
  }
  const { from, marginals } = call.parse(schema, asked);
  const problem = problemOf(call.models, from.request);
  const { target, seed, covariatePatterns, request, free, info } = problem;
  const columns = checkedDraws(problem, from.draws);
  if (Math.max(...columns.map(({ length }) => length)) % from.chains !== 0) {
    throw new InputError("bad-request", `"from" must be ${RESULT}, but its draws do not divide among its chains.`);
  }
  const found = await call.run(
    "diagnose",
    {
      ...{ target, seed, chains: from.chains },
      draws: { model: problem.core.model, columns },
      raoBlackwell: marginals === "rao-blackwell",
      at: covariatePatterns[0] ?? [],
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
    warnings: raised(predictiveChecks.replicates.length === 0 && notice("posterior", "no-predictive-check")),
  };
}
