import * as v from "valibot";
import type { Call } from "./call";
import { compareByLikelihood } from "./likelihood/compare";
import { compareByBayes } from "./posterior/compare";
import { oneOf, requestError } from "./request/schemas";
import type {
  BayesComparison,
  BayesComparisonRequest,
  LikelihoodComparison,
  LikelihoodComparisonRequest,
} from "./types";

const schema = v.object({ method: oneOf("likelihood", "bayes") });

export function compare(
  call: Call<LikelihoodComparison | BayesComparison>,
  request: LikelihoodComparisonRequest | BayesComparisonRequest,
): Promise<LikelihoodComparison | BayesComparison> {
  const parsed = v.safeParse(schema, request ?? {});
  if (!parsed.success) throw requestError(parsed.issues[0]);
  return request.method === "bayes" ? compareByBayes(call, request) : compareByLikelihood(call, request);
}
