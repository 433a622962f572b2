// Cells of the tables that list laws.
import { html } from "lit";
import { lawOf } from "../../analysis/analysis";
import type { PosteriorHazard } from "../../types";
import { figure, percent } from "../../words/numbers";
import { likeliestShape, plainShapeName, turnsOf } from "../../words/shapes";
import { lawName, type Scene } from "../scene";
import { isLawChosen, isLocked, modelChosen } from "../state/state";
import { meter } from "../widgets";

/** A law's name, as a button that selects it. */
export function lawButton(scene: Scene, model: string) {
  const { state } = scene;
  return html`<button
    class="link"
    aria-current=${model === state.model}
    ?disabled=${isLocked(state, "model")}
    @click=${() => (model === state.model && isLawChosen(state)) || scene.change(modelChosen(model, state.effect))}
  >${lawName(scene, model)}</button>`;
}

export function weightCell(weight: number) {
  return html`<span class="share">${meter(weight)}${weight === 1 ? "100%" : percent(weight)}</span>`;
}

/** One law's most probable shape as its headline would give it, and the ages of that shape's turns. */
export function ownAnswer(scene: Scene, law: Omit<PosteriorHazard, "curves"> & { model: string }) {
  const [shape, probability] = likeliestShape(law);
  const isAssumed = lawOf(scene, law.model)?.shapes.join() === shape && !scene.shown?.request.cure;
  const ages = turnsOf(shape).map((kind) => figure(law.turningPoints[kind]?.median));
  return [
    html`${plainShapeName(shape)} <small>(${isAssumed ? "always" : percent(probability)})</small>`,
    ages.join(", ") || "none",
  ];
}
