// Asks the engine for what the page works out unasked, and for what the flags add.
import { isLawFree } from "../../web/engine/law-free/models";
import {
  type BayesComparison,
  type Decision,
  type Empirical,
  type Engine,
  type Fit,
  type FitRequest,
  type Groups,
  type GroupsRequest,
  InputError,
  type Modes,
  type Notice,
  type PiecewisePosterior,
  type Posterior,
  type ReadResult,
  type SampleRequest,
} from "../../web/node";
import type { AnswerContext } from "../../web/words/context";
import { fitVerdict, ROWS_CHECKED_UNASKED } from "../../web/words/doubts";
import { USUAL_MODE_LAW } from "../../web/words/groups-modes";
import { type Headline, headlineInWords } from "../../web/words/headline";
import type { Vocabulary } from "../../web/words/vocabulary";
import { type Flags, UsageError } from "./flags";

const DEFAULT_LAW = "exp-weibull";
const ALL_LAWS = "all";
const CURVE_STEPS = 400;
/** The B10 life and the median. */
const FRACTIONS = [0.1, 0.5];

/** A law gives the first three; "piecewise" and "all" one each; "flexible" none. */
type Modelled = {
  posterior?: Posterior;
  fit?: Fit;
  misfit?: string;
  piecewise?: PiecewisePosterior;
  comparison?: BayesComparison;
};

export type Analysed = Modelled & {
  answer: Headline;
  context: AnswerContext;
  empirical: Empirical;
  flexible?: Posterior;
  /** The model's B10 life, median and restricted mean. */
  decision?: Decision;
  groups?: Groups;
  modes?: Modes;
  /** Why a part that was not asked for is missing. */
  refusals: Notice[];
};

const numberOrText = (text: string) => (text.trim() === "" || Number.isNaN(Number(text)) ? text : Number(text));

/** The engine checks the values, so that its messages are the command's too. */
function requestOf({ data }: ReadResult, flags: Flags): SampleRequest {
  const { model = DEFAULT_LAW, covariates, level, seed, cure, threshold, effect, transforms, priors, draws } = flags;
  const isCategory = (name: string) => typeof data.covariates?.[name]?.[0] === "string";
  const typed = (pairs: Record<string, string> | undefined) =>
    pairs &&
    Object.fromEntries(
      Object.entries(pairs).map(([name, text]) => [name, isCategory(name) ? text : numberOrText(text)]),
    );
  const all = {
    data,
    model,
    covariates,
    level,
    seed,
    cure,
    threshold,
    effect,
    transforms,
    priors,
    draws,
    fixed: typed(flags.fixed),
    at: typed(flags.at),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as object as SampleRequest;
}

function likelihoodPart({ priors, draws, ...analysis }: SampleRequest, { interval = "profile" }: Flags): FitRequest {
  return { ...analysis, interval } as FitRequest;
}

async function underLaw(engine: Engine, request: SampleRequest, flags: Flags): Promise<Modelled> {
  const posterior = await engine.sample(request);
  // The posterior's request also has the values that were fixed by way of a prior.
  const likelihood = likelihoodPart(posterior.request, flags);
  const { interval, level, at, ...checked } = likelihood;
  const { data } = request;
  const noFailure = posterior.warnings.some(({ code }) => code === "no-failures");
  const [fit, checks] = await Promise.all([
    // With no failure, the likelihood may still bound these from below (Weibayes).
    engine.fit(
      noFailure
        ? { ...likelihood, quantities: FRACTIONS.map((probability) => ({ kind: "quantile", probability })) }
        : likelihood,
    ),
    // As on the page, data that is too much work to check is still answered.
    ("time" in data ? data.time : data.lower).length <= ROWS_CHECKED_UNASKED
      ? engine.check(checked).catch(() => undefined)
      : undefined,
  ]);
  const tested = checks && fitVerdict(checks);
  const seen = posterior.warnings.find(({ code }) => code === "misfit");
  return { posterior, fit, misfit: tested?.grade === "poor" ? tested.sentence : seen?.message };
}

async function modelled(engine: Engine, request: SampleRequest, flags: Flags): Promise<Modelled> {
  const { model, ...common } = request;
  if (model === "piecewise") return { piecewise: await engine.sample({ ...common, model }) };
  if (model !== ALL_LAWS) return model === "flexible" ? {} : underLaw(engine, request, flags);
  if (common.fixed || common.priors)
    throw new UsageError("--prior and --fix name one law's parameters, so they do not go with --model all.");
  return { comparison: await engine.compare({ ...common, method: "bayes" }) };
}

/** Flags that only a law can take choose one, as --model does. */
const choosesModel = ({ model, cure, threshold, priors, fixed, covariates }: Flags) =>
  [model, cure, threshold, priors, fixed, covariates].some((given) => given !== undefined);

function byMethod(request: SampleRequest, flags: Flags) {
  const { method = "bayes" } = flags;
  return { ...(method === "likelihood" ? likelihoodPart(request, flags) : request), method } as Omit<
    GroupsRequest,
    "by"
  >;
}

/** Without a law unless one was chosen or the method needs one. */
function groupsOf(engine: Engine, request: SampleRequest, flags: Flags, by: string): Promise<Groups> {
  const { data, level, seed } = request;
  const isLawless = request.model === ALL_LAWS || (!choosesModel(flags) && flags.method !== "likelihood");
  const own = isLawless ? { data, level, seed, model: "flexible" } : request;
  return engine.groups({ ...byMethod(own, flags), by, horizon: flags.horizon, maxSteps: CURVE_STEPS });
}

function modesOf(engine: Engine, request: SampleRequest, flags: Flags): Promise<Modes> {
  const hasLaw = flags.model !== undefined && flags.model !== ALL_LAWS && !isLawFree(flags.model);
  return engine.modes(byMethod(hasLaw ? request : { ...request, model: USUAL_MODE_LAW }, flags));
}

export async function analyse(engine: Engine, read: ReadResult, flags: Flags, words: Vocabulary): Promise<Analysed> {
  const request = requestOf(read, flags);
  const { data, model, level, seed, covariates, at, cure, threshold } = request;
  const refusals: Notice[] = [];
  const unlessRefused = (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    refusals.push({ code: error.code, message: error.message });
    return undefined;
  };
  const [found, flexible, empirical, models, groups, modes] = await Promise.all([
    modelled(engine, request, flags),
    model === "flexible"
      ? engine.sample(request)
      : engine.sample({ data, level, seed, model: "flexible" }).catch(unlessRefused),
    engine.empirical({ data, level, horizon: flags.horizon, maxSteps: CURVE_STEPS }),
    engine.models(),
    flags.by === undefined ? undefined : groupsOf(engine, request, flags, flags.by),
    flags.modes ? modesOf(engine, request, flags) : undefined,
  ]);
  const { posterior, piecewise, comparison } = found;
  const from = (posterior ?? piecewise ?? comparison ?? flexible) as Posterior;
  const decision = await engine
    .decide({ from, bLife: FRACTIONS, restrictedMean: empirical.restrictedMean.horizon })
    .catch(unlessRefused);
  const lawNamed = (id: string) => models.find((each) => each.id === id);
  const context: AnswerContext = {
    unit: read.unit,
    ...{ words, level, empirical, covariates, at, cure, threshold },
    law: lawNamed(model),
    laws: comparison?.models.map(({ model, weight }) => ({ shapes: lawNamed(model)?.shapes ?? [], weight })),
    assumption: posterior?.assumption,
    converged: posterior?.diagnostics.converged,
  };
  const leads = choosesModel(flags) && model !== "flexible" ? "model" : "data";
  const answer = headlineInWords({ leads, flexible, piecewise, hazard: posterior ?? comparison?.average }, context);
  return { ...found, answer, context, empirical, flexible, decision, groups, modes, refusals };
}
