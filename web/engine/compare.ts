// `compare`: hands the request to the comparison by likelihood or by Bayes.

import * as v from "valibot";
import type {
  BayesComparison,
  BayesComparisonRequest,
  LikelihoodComparison,
  LikelihoodComparisonRequest,
} from "../types";
import type { Call } from "./call";
import { compareByLikelihood } from "./likelihood/compare";
import { compareByBayes } from "./posterior/compare";
import { oneOf, parsed } from "./request/schemas";

const schema = v.object({ method: oneOf("likelihood", "bayes") });

export function compare(
  call: Call<LikelihoodComparison | BayesComparison>,
  request: LikelihoodComparisonRequest | BayesComparisonRequest,
): Promise<LikelihoodComparison | BayesComparison> {
  parsed(schema, request);
  return request.method === "bayes" ? compareByBayes(call, request) : compareByLikelihood(call, request);
}
