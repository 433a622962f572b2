// The sentences of the methods paragraph for groups, failure modes and the two standard figures.

import type { AnsweredScene } from "../scene";

/** Only for the sections that are in the report. */
export function sectionMethods({ by, words, shown }: AnsweredScene, sections: string[]): string[] {
  const has = (id: string) => sections.includes(id);
  const cause = words.id === "parts" ? "failure mode" : "cause";
  const estimator =
    shown.empirical.method === "turnbull"
      ? "Turnbull’s estimator"
      : "the Kaplan-Meier estimator, with pointwise intervals from Greenwood’s variance on the log-log scale";
  return [
    has("groups") &&
      `Each group of ${by} was fitted by itself. The groups were compared by the log-rank test and, under a law, by a likelihood-ratio test of a shared shape.`,
    has("modes") &&
      `Each ${cause} was fitted with the others treated as ${words.censored}, and the total hazard is their sum: the competing risks are assumed independent.`,
    has("weibull-plot") &&
      `On the probability plot each series has the paper’s own law, fitted by maximum likelihood, with Fisher-matrix (Wald) bounds${shown.request.threshold ? ", or profile intervals where it has a threshold" : ""}; its points come from the nonparametric estimate.`,
    (has("kaplan-meier") || has("groups")) &&
      `Survival was estimated from the data by ${estimator}${by && !has("groups") ? "; groups were compared by the log-rank test" : ""}.`,
  ].filter((sentence): sentence is string => !!sentence);
}
