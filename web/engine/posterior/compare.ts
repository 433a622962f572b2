import * as v from "valibot";
import type { Call } from "../call";
import { InputError } from "../input-error";
import { analysisEntries } from "../request/analysis";
import { shown } from "../request/data";
import { modelNamed } from "../request/parameters";
import { oneOf, text } from "../request/schemas";
import type { BayesComparison, BayesComparisonRequest, ModelInfo, SampleRequest } from "../types";
import { comparisonOf } from "./average";
import { parsePrior } from "./priors";
import { problemOf, samplingEntries } from "./problem";
import { type Scored, scoreLaw } from "./score";

/** An average takes a Worker's time, so partial ones are not made more often than this. */
const PARTIAL_INTERVAL_MS = 400;

const { data, covariates, at, level, times, seed } = analysisEntries;

const schema = v.object({
  ...{ data, covariates, at, level, times, seed },
  ...samplingEntries,
  method: oneOf("bayes"),
  models: v.optional(v.pipe(v.array(text, "a list of names"), v.minLength(1, "a list of one name or more"))),
});

/** A prior holds for every law that has a parameter of its name. */
function requestsFor(laws: ModelInfo[], shared: Omit<SampleRequest, "model">): SampleRequest[] {
  const priors = Object.entries(shared.priors ?? {});
  const has = (law: ModelInfo, name: string) =>
    law.parameters.some((parameter) => parameter.name === name) ||
    (shared.covariates ?? []).some((covariate) => name === covariate || name.startsWith(`${covariate}=`));
  for (const [name, prior] of priors) {
    parsePrior(name, prior);
    if (laws.some((law) => has(law, name))) continue;
    throw new InputError("unknown-parameter", `None of the models compared has a parameter ${shown(name)}.`);
  }
  return laws.map((law) => ({
    ...shared,
    model: law.id,
    priors: Object.fromEntries(priors.filter(([name]) => has(law, name))),
  }));
}

export async function compareByBayes(
  call: Call<BayesComparison>,
  asked: BayesComparisonRequest,
): Promise<BayesComparison> {
  const { models, method: _, ...shared } = call.parse(schema, asked);
  const laws = models ? [...new Set(models)].map((id) => modelNamed(call.models, id)) : [...call.models];
  const requests = requestsFor(laws, shared);
  const scored: (Scored | undefined)[] = [];
  const errors: (InputError | undefined)[] = [];
  const finished = () => scored.filter((one) => one !== undefined);
  const failures = () =>
    laws.flatMap(({ id }, k) => (errors[k] ? [{ model: id, code: errors[k].code, message: errors[k].message }] : []));
  const fractions = laws.map(() => 0);
  const report = (partial?: BayesComparison) =>
    call.report("comparing", fractions.reduce((sum, part) => sum + part, 0) / laws.length, partial);
  let nextPartial = 0;

  await call.map(requests, async (request, k) => {
    const part = call.part(({ fraction }) => {
      fractions[k] = Math.max(fractions[k] as number, 0.8 * fraction);
      report();
    });
    try {
      scored[k] = await scoreLaw(part, problemOf(call.models, request));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors[k] = error;
    }
    fractions[k] = 1;
    if (!scored[k] || performance.now() < nextPartial || fractions.every((fraction) => fraction === 1)) return report();
    nextPartial = Infinity;
    report(await comparisonOf(call, finished(), failures()));
    nextPartial = performance.now() + PARTIAL_INTERVAL_MS;
  });
  if (finished().length === 0) throw errors[0];
  return comparisonOf(call, finished(), failures());
}
