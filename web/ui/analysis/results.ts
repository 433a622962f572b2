import type {
  BayesComparison,
  Checks,
  Data,
  Empirical,
  Engine,
  Fit,
  ModelInfo,
  Posterior,
  PosteriorHazard,
  SampleRequest,
} from "../../engine/types";
import { ROWS_CHECKED_UNASKED } from "../../words/doubts";
import { pause } from "../pacing";
import { ALL_MODELS, type State, shows } from "../state/state";
import { bootstrapKind } from "./bootstrap-kinds";
import { curveTimes } from "./curve-times";
import type { Job, Jobs } from "./jobs";
import { acrossLaws, settingsOf } from "./request";

/** The Bayesian answer with the data's own estimates, shown as one so that charts never mix two analyses. */
export type Answered = {
  request: SampleRequest;
  empirical: Empirical;
  /** The posterior's hazard, or the average over laws. */
  hazard: PosteriorHazard;
  /** What predictions and decisions are made from. */
  source: Posterior | BayesComparison;
  /** What the data alone says, without covariates. */
  flexible?: Posterior;
  /** At most one of these three is set: a law's posterior, that of a hazard in steps, or the average over laws. */
  posterior?: Posterior;
  piecewise?: Posterior;
  comparison?: BayesComparison;
  /** Maximum likelihood with Wald intervals, found while the chains ran. */
  quickFit?: Fit;
  /** True while laws are still being added to the average. */
  partial?: boolean;
};

export type Results = {
  answer: Job<Answered>;
  /** The newest answer. It is of older inputs while `stale`. */
  shown?: Answered;
  stale: boolean;
  /** Maximum likelihood for `shown`, with Wald intervals: it comes at once. */
  quickFit: Job<Fit>;
  /** The same with the chosen kind of interval, which may take long. */
  fit: Job<Fit>;
};

const CHART_STEPS = 400;
/** Slower intervals leave the processor to the painting of the answer for this long. */
const PAINTING_MS = 50;
/** Checks that nobody asked for leave the processor to the charts, and to the next key, for this long. */
const QUIET_MS = 200;

function rowCount(data: Data): number {
  return ("time" in data ? data.time : data.lower).length;
}

/**
 * Fitted beside the chains, so that the charts are drawn once. It is left until later where a prior may fix a value,
 * and where it fails, so that its own job can say why.
 */
async function fitAlongside(engine: Engine, request: SampleRequest, signal: AbortSignal): Promise<Fit | undefined> {
  const { data, model, fixed, covariates, seed, at, level, times, priors = {} } = request;
  if (Object.keys(priors).length > 0) return undefined;
  const likelihood = { data, model, fixed, covariates, seed, at, level, times, interval: "wald" as const };
  return engine.fit(likelihood, { signal }).catch(() => undefined);
}

function useAnswer(jobs: Jobs, state: State, data: Data | undefined, models: ModelInfo[]): Job<Answered> {
  const settings = data && settingsOf(state, data, models);
  return jobs.use<Answered>({
    name: "Sampling the posterior",
    inputs: [data, JSON.stringify(settings)],
    wait: !settings,
    async run(engine, call, publish) {
      const empirical = await engine.empirical(
        { data: data as Data, level: state.level, maxSteps: CHART_STEPS },
        { signal: call.signal },
      );
      const request = { ...settings, data, times: curveTimes(empirical) } as SampleRequest;
      if (request.model !== ALL_MODELS) {
        const [posterior, quickFit] = await Promise.all([
          engine.sample(request, call),
          fitAlongside(engine, request, call.signal),
        ]);
        return { request, empirical, posterior, quickFit, source: posterior, hazard: posterior };
      }
      const averaged = (comparison: BayesComparison) => ({
        request,
        empirical,
        comparison,
        source: comparison,
        hazard: comparison.average,
      });
      const comparison = await engine.compare(acrossLaws(request), {
        signal: call.signal,
        onProgress(progress) {
          call.onProgress(progress);
          if (progress.partial?.models.length) publish({ ...averaged(progress.partial), partial: true });
        },
      });
      return averaged(comparison);
    },
  });
}

/** The part of a request that the likelihood depends on. */
function likelihoodPart({ request, posterior }: Answered) {
  const { model, covariates, seed } = request;
  // The engine adds the values that were fixed by way of a prior.
  const fixed = posterior?.request.fixed;
  return { model, fixed, covariates, seed };
}

/** Asks for the answer first, and for what is slower only once the answer is on the screen. */
export function useResults(jobs: Jobs, state: State, data: Data | undefined, models: ModelInfo[]): Results {
  const answer = useAnswer(jobs, state, data, models);
  const shown = answer.latest;
  const stale = answer.value === undefined;
  const useFit = (name: string, interval: State["interval"]) => {
    const { data: rows, times, at, level } = shown?.request ?? {};
    const bootstrap = interval === "bootstrap" ? bootstrapKind(state).request : undefined;
    const settings = shown && { ...likelihoodPart(shown), at, level, interval, bootstrap };
    return jobs.use<Fit>({
      name,
      inputs: [rows, JSON.stringify(settings)],
      wait: stale || !shown?.posterior,
      known: interval === "wald" ? shown?.quickFit : undefined,
      async run(engine, call) {
        if (interval !== "wald") await pause(PAINTING_MS);
        return engine.fit({ ...settings, data: rows, times } as SampleRequest, call);
      },
    });
  };
  const quickFit = useFit("Fitting by maximum likelihood", "wald");
  const refine = state.interval !== "wald" && quickFit.value?.status === "interior";
  const fit = refine ? useFit(`Finding ${state.interval} intervals`, state.interval) : quickFit;
  return { answer, shown, stale, quickFit, fit };
}

/** The fit checks of the shown answer. Until their tab is opened, they run only where that is cheap. */
export function useChecks(jobs: Jobs, state: State, { shown, stale, fit }: Results): Job<Checks> {
  const settings = shown && likelihoodPart(shown);
  const data = shown?.request.data;
  const cheap = fit.status === "done" && data !== undefined && rowCount(data) <= ROWS_CHECKED_UNASKED;
  const asked = [state.tab, ...state.panels].includes("checks");
  const due = asked || (cheap && shows(state, "answer"));
  return jobs.use<Checks>({
    name: "Checking the fit",
    inputs: [data, JSON.stringify(settings)],
    wait: stale || !shown?.posterior || !due,
    async run(engine, call) {
      if (!asked) await pause(QUIET_MS);
      return engine.check({ ...settings, data } as SampleRequest, call);
    },
  });
}
