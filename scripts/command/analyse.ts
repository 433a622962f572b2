import type { Empirical, Engine, Fit, FitRequest, ModelInfo, Posterior, ReadResult } from "../../web/node";
import { type Answer, answerInWords } from "../../web/words/answer";
import { fitVerdict, hasOwnCurve, ROWS_CHECKED_UNASKED, visibleMisfit } from "../../web/words/doubts";
import type { Flags } from "./flags";

export type Analysed = {
  law?: ModelInfo;
  answer: Answer;
  misfit?: string;
  empirical: Empirical;
  fit: Fit;
  posterior: Posterior;
};

/** What the page works out unasked: both estimates, the answer in words, and whether the law misses the data. */
export async function analyse(engine: Engine, { data, unit }: ReadResult, flags: Flags): Promise<Analysed> {
  const { model = "exp-weibull", covariates, level, seed } = flags;
  const request = { data, model, covariates, level, seed };
  const [posterior, fit, empirical, models] = await Promise.all([
    engine.sample(request),
    engine.fit({ ...request, interval: flags.interval ?? "profile" } as FitRequest),
    engine.empirical({ data, level, maxSteps: 400 }),
    engine.models(),
  ]);
  const law = models.find(({ id }) => id === model);
  const { converged } = posterior.diagnostics;
  const answer = answerInWords(posterior, { unit, level, law, empirical, covariates, converged });
  const checks =
    ("time" in data ? data.time : data.lower).length <= ROWS_CHECKED_UNASKED
      ? // As on the page, data that is too much work to check is still answered.
        await engine.check({ data, model, covariates, seed }).catch(() => undefined)
      : undefined;
  const tested = checks && fitVerdict(checks);
  const seen = hasOwnCurve(request) ? visibleMisfit(posterior, fit, empirical) : undefined;
  const misfit = (tested?.grade === "poor" ? tested : seen)?.sentence;
  return { law, answer, misfit, empirical, fit, posterior };
}
