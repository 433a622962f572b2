// What a chart is of, in the words that its exports print, and the settings that all charts of an answer share.

import { findExample } from "../../examples";
import type { Empirical } from "../../types";
import { forWhom } from "../../words/context";
import { decimals } from "../../words/numbers";
import type { Attribution } from "../answer/plots/answers";
import type { Axes } from "../chart/curves/series";
import { type AnsweredScene, logTime, modelName, type Scene } from ".";

export const unitsIn = ({ counts }: Empirical) => counts.failed + counts.running + counts.interval;

/** "all 120 units of pumps.csv". */
export function rowsInWords({ shown, state, words }: AnsweredScene): string {
  const name = findExample(state.example)?.name ?? state.source?.name;
  return `all ${decimals(unitsIn(shown.empirical), 0)} ${words.units}${name ? ` (${name})` : ""}`;
}

/** For a chart that is of every row. */
export function fittedTo(scene: AnsweredScene): string {
  const { covariates = [] } = scene.shown.request;
  const along = covariates.length > 0 ? `; covariates: ${covariates.join(", ")}` : "";
  return `Model: ${modelName(scene)}${along}. Data: ${rowsInWords(scene)}${scene.by ? `, not split by ${scene.by}` : ""}.`;
}

/** For any chart that does not state its own. With covariates, curves and ages are those of one kind of unit. */
export function subjectOf({ shown, ...scene }: Scene): string {
  if (!shown) return "";
  const fitted = fittedTo({ ...scene, shown });
  return shown.request.covariates?.length ? `${fitted} ${forWhom(shown.request)}` : fitted;
}

export const axesOf = (scene: AnsweredScene): Axes => ({ unit: scene.unit, log: logTime(scene), words: scene.words });

export const attributionOf = (scene: AnsweredScene): Attribution => ({
  leads: scene.shown.leads,
  model: modelName(scene),
  lawFreeSubject: `No law assumed. Data: ${rowsInWords(scene)}.`,
});
