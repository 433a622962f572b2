// The page's model for each series of the Kaplan-Meier figure, and the log-rank test of its groups.

import { pValue } from "../../words/numbers";
import type { Result } from "../chart/curves/series";
import { type AnsweredScene, lawName, modelName } from "../scene";
import { modesLaw } from "../scene/basis";
import { useGroups, useModes } from "../scene/groups";
import type { Split } from "./split";

export type SeriesModels = {
  /** By the series' own name in the data. */
  results: Record<string, Result>;
  /** For the figure's subject. */
  sentences: string[];
  error?: Error;
};

/** With other covariates a model is the curve of one kind of unit, which does not belong over a whole series. */
export function canBeModelled({ shown, by }: AnsweredScene, { id }: Split): boolean {
  return id !== "both" && (shown.request.covariates ?? []).every((name) => id === "group" && name === by);
}

export function useSeriesModels(scene: AnsweredScene, { id }: Split, wanted: boolean): SeriesModels {
  const { shown, by } = scene;
  const named = (model: string) => (wanted ? [`Model: ${model}, as its posterior median.`] : []);
  if (id === "group" && by) {
    const isChosen = wanted && (shown.posterior || shown.piecewise);
    const { value, error } = useGroups(scene, by, isChosen ? "bayes" : "data");
    if (!value) return { results: {}, sentences: [], error: wanted ? error : undefined };
    const p = value.logRank && pValue(value.logRank.p);
    const test = p ? [`Log-rank test: p ${p.startsWith("<") ? p.replace("<", "< ") : `= ${p}`}.`] : [];
    const model = isChosen ? modelName(scene) : lawName(scene, value.model);
    return { results: wanted ? value.groups : {}, sentences: [...test, ...named(model)] };
  }
  if (!wanted) return { results: {}, sentences: [] };
  if (id === "none") return { results: { "": shown.hazard }, sentences: named(modelName(scene)) };
  const { law, isChosen } = modesLaw(scene);
  const { value, error } = useModes(scene, "bayes", isChosen);
  return { results: value?.modes ?? {}, sentences: value ? named(law) : [], error };
}
