// The engine calls behind the answer. They are made together, so that no view can mix two analyses.
import { InputError } from "../engine/input-error";
import type {
  BayesComparison,
  CallOptions,
  Decision,
  Empirical,
  Fit,
  FitRequest,
  Methods,
  ModelInfo,
  Notice,
  PiecewisePosterior,
  Posterior,
  PosteriorHazard,
  Progress,
  SampleRequest,
} from "../types";
import { failuresIn } from "../words/counts";
import type { Framing, Settings } from "./settings";
import { ALL_MODELS, acrossLaws, leaderOf, likelihoodPart, requestOf } from "./settings";

/** The shares that have failed at the B10 life and at the median. */
export const B10_AND_MEDIAN = [0.1, 0.5];
/** As many steps of the data's own curve as a chart can show. */
export const CHART_STEPS = 400;

type Modelled = {
  /** The model's result, which is `flexible` itself where no other was asked for. */
  source: Posterior | BayesComparison;
  /** At most one of these three is set, and is `source`. */
  posterior?: Posterior;
  piecewise?: PiecewisePosterior;
  comparison?: BayesComparison;
  /** The law by maximum likelihood, with Wald intervals, unless it cannot be fitted. */
  quickFit?: Fit;
};

export type Results = Modelled & {
  request: SampleRequest;
  horizon?: number;
  models: ModelInfo[];
  empirical: Empirical;
  /** What the data says with no law and no covariates. Data that only a law can take has none. */
  flexible?: Posterior;
  /** Whose answer is the headline, and that answer: it also gives the key numbers and every tab's first figures. */
  leads: "data" | "model";
  lead: Posterior | BayesComparison;
  /** The B10 life, the median and the restricted mean of `lead`. */
  decision?: Decision;
  /** Why `flexible` or `decision` is missing. */
  refusals: Notice[];
  /** True while laws are still being added to the average. */
  partial?: boolean;
  /** The finished calls by their requests, for the next analysis of the same data. */
  calls: Map<string, unknown>;
};

export type Analysis = Results & Framing;

export type AnalysisOptions = CallOptions & {
  previous?: Results;
  /** Hears the data's own answer where that leads, and each average of the laws finished so far. */
  onDataAlone?(results: Results): void;
  onPartial?(results: Results): void;
};

export const hazardOf = (result: Posterior | BayesComparison): PosteriorHazard =>
  result.kind === "average" ? result.average : result;

export const lawOf = ({ models }: { models: ModelInfo[] }, id: string | undefined) =>
  models.find((law) => law.id === id);

/** A handler that lets a part be missing where the engine refuses it. Any other fault, such as an abort, goes on. */
export const unlessRefused =
  (refusals: Notice[] = []) =>
  (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    refusals.push({ code: error.code, message: error.message });
    return undefined;
  };

/** With no failure and a fixed shape, the likelihood still bounds the two lives from below (Weibayes). */
export function fitRequest(request: SampleRequest, empirical: Empirical): FitRequest {
  const { at, level, times } = request;
  const lives = B10_AND_MEDIAN.map((probability) => ({ kind: "quantile" as const, probability }));
  return { ...likelihoodPart(request), at, level, times, ...(failuresIn(empirical) === 0 && { quantities: lives }) };
}

export async function runAnalysis(
  engine: Methods,
  settings: Settings,
  options: AnalysisOptions = {},
): Promise<Results> {
  const { signal, onProgress, previous, onDataAlone, onPartial } = options;
  const request = requestOf(settings);
  const { data, model, level, seed, times, priors = {}, fixed = {} } = request;
  const { horizon } = settings;
  if (model === ALL_MODELS && Object.keys({ ...priors, ...fixed }).length > 0) {
    throw new InputError("bad-request", "A prior or a fixed value is for one law, so it does not go with all models.");
  }
  const calls = new Map<string, unknown>();
  const earlier = previous?.request.data === data ? previous.calls : calls;
  async function once<Request extends object, Result>(
    name: string,
    asked: Request,
    call: (asked: Request) => Promise<Result>,
  ) {
    const key = JSON.stringify([name, { ...asked, data: undefined }]);
    const result = (earlier.get(key) as Result | undefined) ?? (await call(asked));
    calls.set(key, result);
    return result;
  }
  const sample = (asked: SampleRequest) =>
    once("sample", asked, () =>
      engine.sample(asked, { signal, onProgress: asked === request ? onProgress : undefined }),
    );
  const refusals: Notice[] = [];

  const sampled =
    model === "flexible"
      ? sample(request)
      : sample({ data, level, seed, model: "flexible", times }).catch(unlessRefused(refusals));
  const estimated = once("empirical", { data, level, horizon, maxSteps: CHART_STEPS }, (asked) =>
    engine.empirical(asked, { signal }),
  );
  const alone = Promise.all([sampled, estimated, engine.models()]).then(([flexible, empirical, models]) => {
    const leads = flexible ? leaderOf(settings) : "model";
    return { request, horizon, flexible, empirical, models, leads, refusals, calls };
  });
  const livesOf = async (from: Results["lead"]) => {
    const asked = { from, bLife: B10_AND_MEDIAN, restrictedMean: (await estimated).restrictedMean.horizon };
    return engine.decide(asked, { signal }).catch(unlessRefused(refusals));
  };

  async function ownLives() {
    const { flexible, ...found } = await alone;
    if (!flexible || found.leads !== "data") return undefined;
    onDataAlone?.({ ...found, flexible, source: flexible, lead: flexible });
    return once("lives", { level, seed, horizon, draws: flexible.request.draws }, () => livesOf(flexible));
  }

  async function modelled(): Promise<Modelled> {
    if (model === "flexible") return { source: (await sampled) as Posterior };
    if (model === ALL_MODELS) {
      const found = await alone;
      const report = ({ partial, ...progress }: Progress<BayesComparison>) => {
        onProgress?.(progress);
        if (partial?.models.length)
          onPartial?.({ ...found, comparison: partial, source: partial, lead: partial, partial: true });
      };
      const watching = { signal, onProgress: onProgress && report };
      const comparison = await once("compare", acrossLaws(request), (asked) => engine.compare(asked, watching));
      return { comparison, source: comparison };
    }
    const source = sample(request);
    if (model === "piecewise") return { source: await source, piecewise: (await source) as PiecewisePosterior };
    // The fit runs beside the chains, unless a prior may fix a value: only the posterior's own request then has it.
    const fit = async () => {
      const asked = fitRequest(Object.keys(priors).length > 0 ? (await source).request : request, await estimated);
      return once("fit", asked, () => engine.fit(asked, { signal }).catch(unlessRefused()));
    };
    const [posterior, quickFit] = await Promise.all([source, fit()]);
    return { posterior, quickFit, source: posterior };
  }

  const [found, lives, own] = await Promise.all([alone, ownLives(), modelled()]);
  if (found.flexible && found.leads === "data") return { ...found, ...own, lead: found.flexible, decision: lives };
  return { ...found, ...own, lead: own.source, decision: await livesOf(own.source) };
}
