// A law to offer where a question needs one and none is chosen.
import type { Methods, SampleRequest } from "../types";
import { hasNotice } from "../words/notices";
import { type Results, unlessRefused } from "./analysis";
import { checksOf, isRejected } from "./doubts";
import { acrossLaws } from "./settings";

/** The laws of the textbooks, and the two that engineers use for a bathtub and for a weak batch. */
const CANDIDATES = [
  "weibull",
  "lognormal",
  "loglogistic",
  "gamma",
  "exp-weibull",
  "additive-weibull",
  "weibull-mixture",
];
/** If the data rejects so many of the best, it would reject the rest too. */
const MOST_TRIED = 3;

/** The law of least BIC that has a maximum, converges and passes the checks of fit; `null` if there is none. */
export async function fittingLaw(engine: Methods, request: SampleRequest, { source }: Results, signal?: AbortSignal) {
  const { method, ...common } = acrossLaws(request);
  const cure = Boolean(request.cure) || hasNotice(source, "plateau");
  const { data, covariates, transforms, threshold, effect, seed } = common;
  const shared = { data, covariates, transforms, threshold, effect, seed, cure };
  const ranking = engine.compare({ ...shared, method: "likelihood", models: CANDIDATES }, { signal });
  const { models = [] } = (await ranking.catch(unlessRefused())) ?? {};
  const fitted = models.filter(({ status, bic }) => status !== "boundary" && Number.isFinite(bic));
  for (const { model } of fitted.sort((a, b) => a.bic - b.bic).slice(0, MOST_TRIED)) {
    const posterior = await engine.sample({ ...common, model, cure }, { signal }).catch(unlessRefused());
    if (!posterior?.diagnostics.converged || isRejected(posterior)) continue;
    if (!isRejected(posterior, await checksOf(engine, posterior, { signal }))) return { model, cure };
  }
  return null;
}
