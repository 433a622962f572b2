import type { CovariateValues, Posterior } from "../../engine/types";
import { findExample } from "../../examples";
import { version } from "../../version";
import { intervalName } from "../../words/coverage";
import { decimals, levelName } from "../../words/numbers";
import { runInWords } from "../../words/sampling";
import { bootstrapKind } from "../analysis/bootstrap-kinds";
import { type AnsweredScene, lawName, lawOf } from "../scene";
import { entryOf } from "../state/state";

const listed = (record: object, between = " = ") =>
  Object.entries(record)
    .map((pair) => pair.join(between))
    .join(", ");

function takenAt(covariates: string[], at: CovariateValues): string {
  const means = covariates.some((name) => !Object.hasOwn(at, name));
  return [listed(at), means && "their means"].filter(Boolean).join(", and otherwise at ");
}

function dataSentence({ shown, state, unit }: AnsweredScene): string {
  const { data } = shown.request;
  const { failed, running, interval } = shown.empirical.counts;
  const traits = [
    `${decimals(running, 0)} right-censored`,
    interval > 0 && `${decimals(interval, 0)} known only within intervals`,
    data.entry && "with late entry",
    unit && `times in ${unit}`,
  ];
  const credit = findExample(state.example)?.credit ?? "";
  return `The data are ${decimals(failed + running + interval, 0)} lifetimes (${traits.filter(Boolean).join("; ")}). ${credit}`;
}

function modelSentences(scene: AnsweredScene, posterior: Posterior): string[] {
  const law = lawOf(scene, posterior.model);
  const { fixed = {}, priors = {}, warmup, thin } = posterior.request;
  const { rhat, ess } = posterior.diagnostics;
  const priorOn = (name: string) => {
    const stated = entryOf(priors, name);
    if (stated && stated !== "default") return `${name} ~ ${stated}`;
    return (
      law?.parameters.find((each) => each.name === name)?.defaultPrior ??
      `the coefficient of ${name} times its SD (its range, if it has two values) ~ normal(0, 1)`
    );
  };
  const stated = Object.keys(posterior.parameters).map(priorOn).join("; ");
  const fit = scene.fit.value ?? scene.quickFit.value;
  const likelihood = {
    interior: `Maximum-likelihood estimates have ${fit && intervalName(fit.interval)} intervals${fit?.interval === "bootstrap" ? `, ${bootstrapKind(scene.state).meaning}` : "."}`,
    boundary: "The likelihood has no maximum at finite parameter values.",
    unbounded: "The likelihood is unbounded, so any maximum reported is a local one.",
  };
  return [
    `The model is the ${law?.name} law, ${law?.formula}${listed(fixed) && `, with ${listed(fixed)} fixed`}.`,
    `Priors: ${stated}${/\bc\b/.test(stated) ? " (c is the data’s mean log time)" : ""}.`,
    `Sampler: ${runInWords(posterior)}`,
    `Warm-up: ${warmup ?? "the sampler’s default"}; thinning: ${thin ?? 1}; largest R-hat: ${decimals(rhat, 3)}; smallest effective sample size: ${decimals(ess, 0)}.`,
    fit ? likelihood[fit.status] : "",
  ];
}

/** A paragraph for a paper's methods section, of the analysis that is shown. */
export function methodsParagraph(scene: AnsweredScene): string {
  const { request, posterior, comparison } = scene.shown;
  const { covariates, at = {}, level = 0.95, seed = 1, sampler, chains, warmup, draws, thin } = request;
  const run = Object.entries({ sampler, chains, warmup, draws, thin }).filter(([, value]) => value !== undefined);
  const laws = comparison?.models.map(({ model }) => lawName(scene, model)) ?? [];
  const sentences = [
    dataSentence(scene),
    ...(posterior
      ? modelSentences(scene, posterior)
      : [
          `The model is an average of ${laws.length} laws (${laws.join(", ")}), each under its default priors, weighted by stacking their leave-one-out predictions.`,
          `Sampler settings: ${listed(Object.fromEntries(run))}.`,
        ]),
    covariates?.length
      ? `The covariates (${covariates.join(", ")}) stretch time by a factor exp(b·x); curves and turning points are at ${takenAt(covariates, at)}.`
      : "",
    `Bayesian estimates are posterior medians with equal-tailed ${levelName(level)} intervals. A shape’s probability is its share of the draws, and a turning point is summarised over the draws that have one.`,
    `Computed by Hazardscope ${version} with seed ${seed}.`,
  ];
  return sentences.join(" ").replace(/ +/g, " ");
}
