// Two laws compared row by row, by the ratio of their conditional predictive ordinates.
import { html, nothing } from "lit";
import { eachLawCaption } from "../../analysis/basis";
import type { BayesComparison } from "../../types";
import { chart } from "../chart/chart-element";
import { type AnsweredScene, lawName } from "../scene";
import { card, type Option, picker } from "../widgets";
import { cpoRatioPlot } from "./cpo-plot";
import type { NamedScore } from "./stated-priors";

export function rowByRowCard(scene: AnsweredScene, { models }: BayesComparison, stated: NamedScore[] = []) {
  const { options } = scene.state;
  const all = [...models.map((score) => ({ name: lawName(scene, score.model), score })), ...stated];
  // Older links name the first law in the option "law", which is also Explore's.
  const first = all.find(({ name }) => name === (options["first-law"] ?? options.law)) ?? all[0];
  const others = all.filter((law) => law !== first);
  const second = others.find(({ name }) => name === (options.rival ?? lawName(scene, scene.state.model))) ?? others[0];
  if (!first || !second) return nothing;
  const choice = (label: string, option: string, laws: NamedScore[], current: string) =>
    picker(
      label,
      laws.map(({ name }): Option => [name, name]),
      current,
      (name) => scene.choose(option, name),
    );
  return card(
    {
      title: "Row by row",
      basis: eachLawCaption(scene.shown, "bayes"),
      explains: "Which of two laws predicts each row better from the other rows: the log of the ratio of their CPOs.",
      tools: html`<div class="chips">${choice("First law", "first-law", all, first.name)}${choice("Second law", "rival", others, second.name)}</div>`,
    },
    chart(cpoRatioPlot, first.score, second.score, first.name, second.name),
  );
}
