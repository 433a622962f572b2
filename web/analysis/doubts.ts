// Whether an answer can be trusted: the tests of a law's fit, and the doubts about the answer and about any decision.

import type { BayesComparison, CallOptions, Checks, Methods, Notice, Period, Posterior, SampleRequest } from "../types";
import type { Split } from "../words/basis";
import { areClaimed, arePossible, clockNames, hintOf } from "../words/clocks";
import { isOfAllRows, medianOf } from "../words/lives";
import { hasNotice, notice, raised, worded } from "../words/notices";
import { rankTurns } from "../words/shapes";
import { listed } from "../words/vocabulary";
import { type Analysis, isDated, lawOf } from "./analysis";
import { dictatedShape, type Fitted, partOf } from "./basis";
import { stressColumns } from "./covariates";
import { departureOf } from "./departure";
import { rankDoubts } from "./ranking";
import { unlessRefused } from "./refusals";
import { rowCount } from "./rows";
import { likelihoodPart } from "./settings";

/** Above this many rows, the bootstrap of the fit checks runs only on request. */
const ROWS_CHECKED_UNASKED = 2000;
/** Below this, a test of fit hints at a misfit, though the engine warns only at a lower p. */
const SUSPECT_P = 0.05;
/** A law with less of the average than this cannot pull it far. */
const WEIGHTY = 0.15;
/** A smaller share that never fails is not worth a doubt. */
const LEAST_SURVIVORS = 0.01;

/** A column is worth a doubt if it at least doubles the rate, with this p shared among all that were tried. */
const [STRONG_RATIO, STRONG_P, MOST_IGNORED] = [2, 0.01, 3];

/** The ways in which the data can reject a model. The tests of fit find only the last. */
export const AT_ODDS = ["misfit", "prior-conflict", "plateau", "assumption-rejected", "misses-hazard", "poor-fit"];

export const isRejected = (result: Posterior | BayesComparison, checks?: Checks) =>
  hasNotice(result, ...AT_ODDS) || fitGrade(checks) === "poor";

/** A survival curve can follow the data while its hazard is far off at the ages where few fail. */
function missedHazard({ posterior, flexible, empirical, unit }: Analysis): Notice | false {
  if (!posterior || !flexible || !isOfAllRows(posterior) || !isOfAllRows(flexible)) return false;
  const found = departureOf(posterior, flexible, empirical.probabilityPlot.time[2] ?? Infinity);
  return !!found && notice("analysis", "misses-hazard", { age: found.age, ratio: found.ratio, unit });
}

/** Whether the data rejects the analysis's model, by any of the checks, or shows that it ignores dates that matter. */
export const missesData = (analysis: Analysis, checks?: Checks) =>
  isRejected(analysis.source, checks) ||
  missedHazard(analysis) !== false ||
  (isDated(analysis) && analysis.leads === "data");

export const isCheckedUnasked = ({ data }: SampleRequest) => rowCount(data) <= ROWS_CHECKED_UNASKED;

/** The tests of a law's fit, where they are cheap and can be made. */
export async function checksOf(engine: Methods, posterior: Posterior | undefined, options?: CallOptions) {
  if (!posterior || !isCheckedUnasked(posterior.request)) return undefined;
  return engine.check(likelihoodPart(posterior.request), options).catch(unlessRefused());
}

/** What the tests of fit say; `undefined` where they could not be made. */
export function fitGrade(checks: Checks | undefined): "good" | "doubtful" | "poor" | undefined {
  if (!checks?.goodnessOfFit) return undefined;
  const { kolmogorovSmirnov, andersonDarling } = checks.goodnessOfFit;
  if (hasNotice(checks, "poor-fit")) return "poor";
  return Math.min(kolmogorovSmirnov.p, andersonDarling.p) < SUSPECT_P ? "doubtful" : "good";
}

/** An average of laws that put the turn in different places has a median that none of them need believe. */
function disagreement(analysis: Analysis, { average, models }: BayesComparison): Notice | false {
  const [kind] = rankTurns(average)[0] ?? [];
  const turns = models.flatMap(({ model, weight, turningPoints }) => {
    const turn = kind && turningPoints[kind];
    if (!turn || weight * turn.probability < WEIGHTY) return [];
    return { name: lawOf(analysis, model)?.name ?? model, weight, ...medianOf(turn) };
  });
  const differ = turns.some((one) => turns.some((other) => one.upper < other.lower));
  return differ && notice("analysis", "laws-disagree", { unit: analysis.unit, turns });
}

/** Set where a use stress was given, and this result of all the rows has no law with which to reach it. */
export function needsLaw({ request, flexible }: Analysis, result: unknown): Notice | false {
  const columns = result === flexible && !flexible?.hazardRatios ? stressColumns(request) : [];
  return columns.length > 0 && notice("analysis", "needs-law", { columns });
}

/** A cure fraction is asked for and has its own figure. A defective law leaves survivors unasked. */
function unaskedSurvivors({ decision, lead, posterior, models }: Analysis): Notice | false {
  const isDefective = lead === posterior && lawOf({ models }, posterior.model)?.defective && !posterior.request.cure;
  const share = decision?.neverFails ?? 0;
  return !!isDefective && share >= LEAST_SURVIVORS && notice("analysis", "defective-law", { share });
}

function aboutTheModel(analysis: Analysis, checks: Checks | undefined): Notice[] {
  const { source, comparison, flexible, empirical } = analysis;
  if (source === flexible) return [];
  const poorFit = checks?.warnings.find(({ code }) => code === "poor-fit");
  const entry = empirical.warnings.find(({ code }) => code === "late-entry")?.params?.age as number | undefined;
  const unwatched = entry !== undefined && source.kind !== "law-free" && notice("analysis", "late-entry", { entry });
  return raised(
    ...source.warnings,
    poorFit,
    missedHazard(analysis),
    unwatched,
    unaskedSurvivors(analysis),
    comparison && disagreement(analysis, comparison),
  );
}

/** The horizon's notice is about Kaplan-Meier's restricted mean, which is quoted only where the data leads with no covariates. */
function aboutTheData(analysis: Analysis): Notice[] {
  const { flexible, pooled, empirical, leads, refusals, decision, recurrences } = analysis;
  // Nothing is said of survival, which is all that these two warn of.
  const ofRate = flexible?.warnings.filter(({ code }) => code !== "late-entry" && code !== "unwatched-ages") ?? [];
  if (recurrences) return [...refusals, ...recurrences.warnings, ...ofRate];
  const isBeyond = ({ code }: Notice) => code === "beyond-data";
  const own = empirical.warnings.flatMap((warning) => {
    if (!isBeyond(warning)) return warning;
    if (leads !== "data") return [];
    return pooled || isDated(analysis) ? (decision?.warnings.filter(isBeyond) ?? []) : warning;
  });
  // Beside a law, the law's own test of how its covariates act is the one that bears on the headline.
  const lawFree = flexible?.warnings.filter(({ about }) => about !== "model" || leads === "data") ?? [];
  return [...refusals.filter(({ code }) => code === "separating-covariate"), ...lawFree, ...own];
}

/** What bears on `result` of the batch and the calendar, beyond what the headline says of them. */
function aboutTheDates(analysis: Analysis, result: Fitted): Notice[] {
  const { clocks, words, unit } = analysis;
  if (!clocks || !arePossible(clocks)) return clocks?.warnings.filter(({ code }) => code === "no-survivors") ?? [];
  const names = listed(clockNames(clocks));
  if (!areClaimed(clocks))
    return [
      notice("fleet", "clocks-possible", {
        clocks: names,
        probability: clocks.probability,
        hint: hintOf(clocks, { words, unit }),
      }),
    ];
  const { ratio } = clocks.calendar.periods.at(-1) as Period;
  return raised(
    result !== clocks.age && notice("fleet", "ignores-clocks", { clocks: names }),
    ...clocks.warnings.filter(({ code }) => code === "clocks-misfit"),
    ratio.estimate < 1 && notice("fleet", "late-reports"),
  );
}

/** The columns that the answer takes no account of, and that change the rate a lot. */
function ignoredColumns({ influence }: Analysis): Notice | false {
  const tried = influence?.columns ?? [];
  const strong = tried.filter(({ ratio, p }) => ratio >= STRONG_RATIO && p < STRONG_P / tried.length);
  const columns = strong.slice(0, MOST_IGNORED).map(({ name, ratio }) => ({ name, ratio }));
  return columns.length > 0 && notice("analysis", "ignored-column", { columns });
}

/** Under the law-free headline, a doubt about the law must not pass for one about the headline. */
const asSecond = (doubt: Notice): Notice => ({ ...doubt, scope: { kind: "second-answer" } });

const inOrder = ({ words }: Analysis, doubts: Notice[]) => rankDoubts(doubts).map((doubt) => worded(doubt, words));

export function doubtsOf(analysis: Analysis, checks?: Checks): Notice[] {
  const [model, data] = [
    aboutTheModel(analysis, checks),
    raised(...aboutTheDates(analysis, analysis.lead), ...aboutTheData(analysis), ignoredColumns(analysis)),
  ];
  if (analysis.leads === "model") return inOrder(analysis, [...model, ...data]);
  // The line of the second answer says all that matters of a law which misses the data, or which nobody has touched.
  const { cure, threshold, covariates } = analysis.request;
  const isInUse = (cure || threshold || covariates?.length) && !missesData(analysis, checks);
  // These two are findings about the data.
  const ofTheData = ({ code }: Notice) => code === "plateau" || (code === "assumption-rejected" && !analysis.pooled);
  const second = isInUse ? model.map(asSecond) : model.filter((doubt) => ofTheData(doubt) && !isDated(analysis));
  return inOrder(analysis, raised(needsLaw(analysis, analysis.lead), ...data, ...second));
}

/** All that bears on an answer made from `from`: its own warnings, which have its source's, and the analysis's too. */
export function doubtsAbout(analysis: Analysis, from: Fitted, { by }: Split, own: Notice[], checks?: Checks) {
  const part = from.kind === "modes-fit" || from.kind === "modes-posterior" ? partOf(from) : from;
  const shape = part.kind !== "average" && dictatedShape(analysis, part);
  // A fit to all the rows shares the law's faults, but not those of the posterior's prior or chains.
  const isShared = ({ about, params }: Notice) =>
    from === analysis.source || about === "check" || about === "analysis" || params?.cause === "law";
  const isOfTheModel = from === analysis.source || (from.kind === "fit" && by === undefined);
  const ofTheModel = isOfTheModel ? aboutTheModel(analysis, checks).filter(isShared) : [];
  return inOrder(
    analysis,
    raised(
      ...own,
      ...ofTheModel,
      ...aboutTheDates(analysis, from),
      !!shape && notice("analysis", "dictated-shape", { shape }),
    ),
  );
}
