// The choice between a model's answer and the data's own, and the sentence that says which was given.

import type { Notice } from "../../types";
import { USUAL_MODE_LAW } from "../../words/groups-modes";
import { lawInWords } from "../../words/headline";
import { translated } from "../../words/vocabulary";
import { titled } from "../chart/curves/time-axis";
import { notices, numberField, type Option, segmented } from "../widgets";
import { type AnsweredScene, lawOf } from ".";
import type { Basis } from "./groups";

const LABELS: Record<Basis, string> = { data: "Data alone", bayes: "Bayes", likelihood: "Max. likelihood" };

/** The one in `state.options`, if it is offered; otherwise the first. */
export function basisOf<One extends Basis>({ state }: AnsweredScene, option: string, offered: readonly One[]): One {
  return offered.find((basis) => basis === state.options[option]) ?? (offered[0] as One);
}

export function basisChoice(scene: AnsweredScene, option: string, offered: readonly Basis[], current: Basis) {
  const options = offered.map((basis): Option => [basis, LABELS[basis]]);
  return segmented("Basis of the answer", options, current, (basis) => scene.choose(option, basis));
}

function shownLaw(scene: AnsweredScene): string {
  const { model, cure, threshold } = scene.shown.request;
  return lawInWords({ law: lawOf(scene, model), cure, threshold });
}

export function restsOn(scene: AnsweredScene, basis: Basis): string {
  const { comparison, piecewise } = scene.shown;
  const watched = `so it speaks only of the ${scene.words.age}s that were watched`;
  if (basis === "data") return `This assumes no law, ${watched}.`;
  if (piecewise) return `This assumes a rate that moves in steps, ${watched}.`;
  return comparison ? `This is averaged over ${comparison.models.length} laws.` : `This assumes ${shownLaw(scene)}.`;
}

/** The law that each failure mode is given: the user's, or else the usual one. */
export function modesLaw(scene: AnsweredScene): { law: string; isChosen: boolean } {
  const isChosen = scene.leads === "model" && scene.shown.posterior !== undefined;
  return { law: isChosen ? shownLaw(scene) : lawInWords({ law: lawOf(scene, USUAL_MODE_LAW) }), isChosen };
}

/** Sets where every restricted mean on the page ends. */
export function horizonField({ horizon, unit, change }: AnsweredScene, fallback?: number) {
  const label = titled("Restricted mean up to", unit);
  const options = {
    label,
    value: horizon,
    placeholder: String(fallback ?? ""),
    range: [Number.MIN_VALUE, Number.MAX_VALUE] as const,
  };
  return numberField(options, (value) => change({ horizon: value }));
}

/** The engine's warnings, in the page's vocabulary. */
export function spoken({ words }: AnsweredScene, warnings: Pick<Notice, "message">[]) {
  return notices(warnings.map(({ message }) => ({ message: translated(message, words) })));
}
