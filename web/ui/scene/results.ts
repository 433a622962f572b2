// The engine calls behind the answer, in the order that brings it to the screen soonest.

import { curveTimes } from "../../analysis/curve-times";
import { rowCount } from "../../analysis/rows";
import { isLawFree } from "../../engine/law-free/models";
import type {
  BayesComparison,
  Checks,
  Data,
  Empirical,
  Engine,
  Fit,
  ModelInfo,
  PiecewisePosterior,
  Posterior,
  PosteriorHazard,
  SampleRequest,
} from "../../types";
import { ROWS_CHECKED_UNASKED } from "../../words/doubts";
import { ALL_MODELS, leaderOf, type State, shows } from "../state/state";
import { pause } from "../widgets/pacing";
import { bootstrapKind } from "./bootstrap-kinds";
import type { Call, Job, Jobs } from "./jobs";
import { type Lives, lawFreeLives } from "./law-free-lives";
import { acrossLaws, likelihoodSettings, settingsOf } from "./request";
import { isTransient } from "./transient";

/** What the data says with no law and no covariates. */
export type DataAlone = { empirical: Empirical; flexible?: Posterior };

/** The Bayesian answer with the data's own estimates, shown as one so that charts never mix two analyses. */
export type Answered = DataAlone & {
  request: SampleRequest;
  /** Whose answer is its headline. */
  leads: "data" | "model";
  /** The posterior's hazard, or the average over laws. */
  hazard: PosteriorHazard;
  /** What predictions and decisions are made from. */
  source: Posterior | BayesComparison;
  /** At most one of these three is set: a law's posterior, that of a hazard in steps, or the average over laws. */
  posterior?: Posterior;
  piecewise?: PiecewisePosterior;
  comparison?: BayesComparison;
  /** Maximum likelihood with Wald intervals, found while the chains ran. */
  quickFit?: Fit;
  /** The key numbers where the data leads, found meanwhile too. */
  lawFreeLives?: Lives;
  /** True while laws are still being added to the average. */
  partial?: boolean;
};

export type Results = {
  dataAlone: Job<DataAlone>;
  answer: Job<Answered>;
  /** The newest answer. It is of older inputs while `stale`. */
  shown?: Answered;
  stale: boolean;
  /** True once `shown` has been stale for long enough to be dimmed, and overtaken by the data's own answer. */
  overdue: boolean;
  /** Maximum likelihood for `shown`, with Wald intervals: it comes at once. */
  quickFit: Job<Fit>;
  /** The same with the chosen kind of interval, which may take long. */
  fit: Job<Fit>;
};

const CHART_STEPS = 400;
/** An answer that comes within this time replaces the last in one step, with no flash between them. */
const PATIENCE_MS = 200;
/** Slower intervals leave the processor to the painting of the answer for this long. */
const PAINTING_MS = 60;
/** Checks that nobody asked for leave the processor to the charts, and to the next key, for this long. */
const QUIET_MS = 200;

/**
 * Fitted beside the chains, so that the charts are drawn once. It is left until later where a prior may fix a value,
 * and where it fails, so that its own job can say why.
 */
async function fitAlongside(engine: Engine, request: SampleRequest, signal: AbortSignal): Promise<Fit | undefined> {
  const { data, at, level, times, priors = {} } = request;
  if (Object.keys(priors).length > 0) return undefined;
  const likelihood = { ...likelihoodSettings(request), data, at, level, times, interval: "wald" as const };
  return engine.fit(likelihood, { signal }).catch(() => undefined);
}

/** So that the key numbers change in the same step as the answer. A failure is left to their own job, as above. */
function livesAlongside(engine: Engine, { empirical, flexible }: DataAlone, signal: AbortSignal) {
  return flexible && lawFreeLives(engine, empirical, flexible, signal).catch(() => undefined);
}

/** Data that only a law can take is still answered, by the law. */
async function lawFreeAnswer(engine: Engine, request: SampleRequest, call: Call): Promise<Posterior | undefined> {
  try {
    return await engine.sample({ ...request, times: curveTimes(request.data) }, call);
  } catch (fault) {
    if (isTransient(fault as Error)) throw fault;
    return undefined;
  }
}

/** Needs no chain and no choice of model, so it comes first and outlasts a change of model. */
function useDataAlone(jobs: Jobs, { level, seed }: State, given: Data | undefined): Job<DataAlone> {
  return jobs.use<DataAlone>({
    name: "Asking the data alone",
    inputs: [given, level, seed],
    wait: !given,
    async run(engine, call) {
      const data = given as Data;
      const [flexible, empirical] = await Promise.all([
        lawFreeAnswer(engine, { data, model: "flexible", level, seed }, call),
        engine.empirical({ data, level, maxSteps: CHART_STEPS }, { signal: call.signal }),
      ]);
      return { empirical, flexible };
    },
  });
}

function useAnswer(
  jobs: Jobs,
  state: State,
  data: Data | undefined,
  dataAlone: Job<DataAlone>,
  models: ModelInfo[],
): Job<Answered> {
  const settings = data && settingsOf(state, data, models);
  const leads = leaderOf(state);
  const showsLives = leads === "data" && shows(state, "key-numbers") && state.horizon === null;
  return jobs.use<Answered>({
    name: "Sampling the posterior",
    inputs: [data, JSON.stringify(settings), leads],
    wait: dataAlone.status !== "running" && dataAlone.status !== "done",
    async run(engine, call, publish) {
      const alone = dataAlone.result as Promise<DataAlone>;
      const request = { ...settings, data, times: curveTimes(data as Data) } as SampleRequest;
      if (!isLawFree(request.model) && request.model !== ALL_MODELS) {
        const [own, posterior, quickFit, lives] = await Promise.all([
          alone,
          engine.sample(request, call),
          fitAlongside(engine, request, call.signal),
          showsLives ? alone.then((found) => livesAlongside(engine, found, call.signal)) : undefined,
        ]);
        return {
          ...own,
          request,
          leads,
          posterior,
          quickFit,
          lawFreeLives: lives,
          source: posterior,
          hazard: posterior,
        };
      }
      const common = { ...(await alone), request, leads };
      if (isLawFree(request.model)) {
        const source = (request.model === "flexible" && common.flexible) || (await engine.sample(request, call));
        const piecewise = request.model === "piecewise" ? (source as PiecewisePosterior) : undefined;
        return { ...common, piecewise, source, hazard: source };
      }
      const averaged = (comparison: BayesComparison) => ({
        ...common,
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

/** The posterior's own request also has the values that were fixed by way of a prior. */
export function likelihoodPart({ request, posterior }: Answered) {
  return likelihoodSettings({ ...request, fixed: posterior?.request.fixed });
}

/** Asks for the law-free answer and the model's together, and for what is slower only once those are on the screen. */
export function useResults(jobs: Jobs, state: State, data: Data | undefined, models: ModelInfo[]): Results {
  const dataAlone = useDataAlone(jobs, state, data);
  const answer = useAnswer(jobs, state, data, dataAlone, models);
  const shown = answer.latest;
  const stale = answer.value === undefined;
  const patience = { name: "Waiting", inputs: [shown], wait: !stale || !shown, run: () => pause(PATIENCE_MS) };
  const overdue = !["waiting", "running"].includes(jobs.use(patience).status);
  if (shown && stale && !overdue) jobs.awaitSilently(dataAlone);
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
  return { dataAlone, answer, shown, stale, overdue, quickFit, fit };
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
