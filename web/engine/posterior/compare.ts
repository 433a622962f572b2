// `compare` by Bayes: scores each law, then ranks and averages them.
import * as v from "valibot";
import type { BayesComparison, BayesComparisonRequest } from "../../types";
import type { Call } from "../call";
import { defaultLaws, eachLaw, modelsEntry } from "../each-law";
import { InputError } from "../input-error";
import { analysisEntries, modelEntries } from "../request/analysis";
import { shown } from "../request/data";
import { takesParameter } from "../request/layout";
import { modelNamed } from "../request/parameters";
import { oneOf } from "../request/schemas";
import { comparisonOf } from "./average";
import { parsePrior } from "./priors";
import { problemOf, samplingEntries } from "./problem";
import { scoreLaw } from "./score";

const { data, covariates, at, level, times, seed } = analysisEntries;

const schema = v.object({
  ...{ data, covariates, at, level, times, seed },
  ...modelEntries,
  ...samplingEntries,
  method: oneOf("bayes"),
  models: modelsEntry,
});

export async function compareByBayes(
  call: Call<BayesComparison>,
  asked: BayesComparisonRequest,
): Promise<BayesComparison> {
  const request = call.parse(schema, asked);
  const { models, method: _, ...shared } = request;
  // A prior holds for every law that has a parameter of its name.
  const priors = Object.entries(shared.priors ?? {});
  const has = (model: string, name: string) =>
    takesParameter(modelNamed(call.models, model), shared, name) ||
    (shared.covariates ?? []).some((covariate) => name === covariate || name.startsWith(`${covariate}=`));
  for (const [name, prior] of priors) {
    parsePrior(name, prior);
    if ((models ?? defaultLaws(call.models)).some((model) => has(model, name))) continue;
    throw new InputError("unknown-parameter", `None of the models compared has a parameter ${shown(name)}.`);
  }
  const score = (model: string, part: Call) => {
    const own = Object.fromEntries(priors.filter(([name]) => has(model, name)));
    return scoreLaw(part, problemOf(call.models, { ...shared, model, priors: own }));
  };
  return eachLaw(call, models, score, (scored, failures) => comparisonOf(call.part(), request, scored, failures));
}
