// A paragraph for a paper's methods section, of the analysis that is shown.

import { modelAsAsked } from "../../engine/request/layout";
import { findExample } from "../../examples";
import type { CovariateValues, Posterior } from "../../types";
import { version } from "../../version";
import { intervalName } from "../../words/coverage";
import { decimals, levelName } from "../../words/numbers";
import { runInWords } from "../../words/sampling";
import { failuresOf } from "../figures/kaplan-meier-plot";
import { type AnsweredScene, lawName, lawOf } from "../scene";
import { bootstrapKind } from "../scene/bootstrap-kinds";
import { unitsIn } from "../scene/subject";
import { entryOf } from "../state/state";
import { sectionMethods } from "./section-methods";

const listed = (record: object) =>
  Object.entries(record)
    .map((pair) => pair.join(" = "))
    .join(", ");

const FLEXIBLE =
  "The hazard’s shape was estimated with no law assumed, by Bayesian order-restricted estimation: the log hazard is a step function over the ages watched, with at most three monotone phases, and each shape’s probability comes from a sum over all such functions.";
const PIECEWISE =
  "The model is a piecewise-constant hazard with 0 to 6 changes and conjugate priors on its rates, summed over every placing of the changes by Fearnhead’s (2006) recursion; the changes’ ages and rate ratios are given their likeliest number.";

/** "pumps.csv: 120 units, with 50 failures and 70 suspended; times in hours." */
export function dataInWords({ shown, state, unit, words }: AnsweredScene): string {
  const { empirical, request } = shown;
  const { running, interval } = empirical.counts;
  const counted = (count: number, one: string, many: string) => `${decimals(count, 0)} ${count === 1 ? one : many}`;
  const name = findExample(state.example)?.name ?? state.source?.name;
  const traits = [
    `${counted(unitsIn(empirical), words.unit, words.units)}, with ${counted(failuresOf(empirical), words.failure, words.failures)} and ${decimals(running, 0)} ${words.censored}`,
    interval > 0 && `${counted(interval, words.failure, words.failures)} known only within intervals`,
    request.data.entry && "with late entry",
    unit && `times in ${unit}`,
  ];
  return `${traits.filter(Boolean).join("; ")}${name ? ` (${name})` : ""}.`;
}

function takenAt(covariates: string[], at: CovariateValues): string {
  const means = covariates.some((name) => !Object.hasOwn(at, name));
  return [listed(at), means && "their means"].filter(Boolean).join(", and otherwise at ");
}

function covariateSentence({ shown }: AnsweredScene): string {
  const { covariates = [], at = {}, effect = "time", transforms = {} } = shown.request;
  if (covariates.length === 0) return "";
  const scales = { log: "as its logarithm", arrhenius: "as 1/kT, by Arrhenius’s law" };
  const named = covariates.map((name) => {
    const transform = entryOf(transforms, name);
    return transform ? `${name} ${scales[transform]}` : name;
  });
  const acts =
    effect === "time"
      ? "multiply time by a factor exp(b·x) (accelerated failure time)"
      : effect === "hazard"
        ? "multiply the hazard by a factor exp(b·x) (proportional hazards)"
        : `multiply the parameter ${effect} by a factor exp(b·x)`;
  return `The covariates (${named.join("; ")}) are assumed to ${acts}; curves and turning points are at ${takenAt(covariates, at)}.`;
}

function likelihoodSentence({ fit: refined, quickFit, state }: AnsweredScene): string {
  const fit = refined.value ?? quickFit.value;
  if (!fit) return "";
  const how = fit.interval === "bootstrap" ? `, ${bootstrapKind(state).meaning}` : ".";
  return {
    interior: `Maximum-likelihood estimates have ${intervalName(fit.interval)} intervals${how}`,
    boundary: "The likelihood has no maximum at finite parameter values.",
    unbounded: "The likelihood is unbounded, so any maximum reported is a local one.",
  }[fit.status];
}

function lawSentences(scene: AnsweredScene, posterior: Posterior): string[] {
  const law = lawOf(scene, posterior.model);
  const { fixed = {}, priors = {}, warmup, thin } = posterior.request;
  const { cure, threshold } = scene.shown.request;
  const { rhat, ess } = posterior.diagnostics;
  const parameters = law ? modelAsAsked(law, posterior.request).parameters : [];
  const priorOn = (name: string) => {
    const stated = entryOf(priors, name);
    if (stated && stated !== "default") return `${name} ~ ${stated}`;
    return (
      parameters.find((each) => each.name === name)?.defaultPrior ??
      `the coefficient of ${name} times its SD (its range, if it has two values) ~ normal(0, 1)`
    );
  };
  const stated = Object.keys(posterior.parameters).map(priorOn).join("; ");
  const { units, fail } = scene.words;
  return [
    `The ${scene.shown.leads === "data" ? "model beside it" : "model"} is the ${law?.name} law, ${law?.formula}${listed(fixed) && `, with ${listed(fixed)} fixed`}.`,
    threshold ? "The law is that of the time after a threshold, which is at least 0." : "",
    cure ? `A cure fraction of the ${units} never ${fail}: S = cure + (1 − cure)·S₀, a mixture cure model.` : "",
    `Priors: ${stated}${/\bc\b/.test(stated) ? " (c is the data’s mean log time)" : ""}.`,
    `Sampler: ${runInWords(posterior)}`,
    `Warm-up: ${warmup ?? "the sampler’s default"}; thinning: ${thin ?? 1}; largest R-hat: ${decimals(rhat, 3)}; smallest effective sample size: ${decimals(ess, 0)}.`,
    likelihoodSentence(scene),
  ];
}

function modelSentences(scene: AnsweredScene): string[] {
  const { request, posterior, comparison, piecewise } = scene.shown;
  if (posterior) return lawSentences(scene, posterior);
  if (!comparison) return piecewise ? [PIECEWISE] : [];
  const { sampler, chains, warmup, draws, thin } = request;
  const run = Object.entries({ sampler, chains, warmup, draws, thin }).filter(([, value]) => value !== undefined);
  const laws = comparison.models.map(({ model }) => lawName(scene, model));
  return [
    `The model is an average of ${laws.length} laws (${laws.join(", ")}), each under its default priors, weighted by stacking their leave-one-out predictions.`,
    `Sampler settings: ${listed(Object.fromEntries(run))}.`,
  ];
}

/** `sections` are the ids of those in the report, some of which have methods of their own. */
export function methodsParagraph(scene: AnsweredScene, sections: string[]): string {
  const { request, flexible, hazard } = scene.shown;
  const { level = 0.95, seed = 1, covariates = [] } = request;
  const model = [...modelSentences(scene), covariateSentence(scene)];
  const lawFree = flexible ? [FLEXIBLE, covariates.length > 0 ? "That estimate ignores the covariates." : ""] : [];
  const sentences = [
    `The data are ${dataInWords(scene)}`,
    findExample(scene.state.example)?.credit ?? "",
    ...(scene.shown.leads === "data" || hazard === flexible ? [...lawFree, ...model] : [...model, ...lawFree]),
    ...sectionMethods(scene, sections),
    `Bayesian estimates are posterior medians with equal-tailed ${levelName(level)} intervals. A shape’s probability is its posterior probability, and a turning point is summarised over the draws that have one.`,
    `Computed by Hazardscope ${version} with seed ${seed}.`,
  ];
  return sentences.join(" ").replace(/ +/g, " ");
}
