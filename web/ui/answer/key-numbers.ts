// The strip of key numbers, with what they rest on.
import { html, nothing } from "lit";
import { keyNumbersCaption } from "../../analysis/key-numbers";
import type { KeyNumber } from "../../types";
import { noneFailed } from "../../words/context";
import { type AnsweredScene, answered, type Scene } from "../scene";
import { horizonField } from "../scene/cards";
import { lawOffer } from "../scene/sources";
import { isLocked, withEntry } from "../state/state";
import { ABOVE_ZERO, numberField } from "../widgets";

/** Explains the field's own figure, with the box that sets what it depends on. */
function ownTerm(scene: AnsweredScene) {
  const { words, state, change, unit, shown, findings } = scene;
  const names = findings.keyNumbers.map(({ name }) => name);
  if (noneFailed(shown) && state.fixed.shape !== undefined && !isLocked(state, "priors")) {
    const set = (shape: number | null) => change({ fixed: withEntry(state.fixed, "shape", shape) });
    return numberField({ label: "Assumed shape", value: state.fixed.shape, range: ABOVE_ZERO }, set);
  }
  if (words.id === "parts") return names.includes("b10") ? "B10: the age by which 10% fail." : nothing;
  if (!names.includes("restricted-mean")) return nothing;
  const label = `Restricted mean: the average time ${words.surviving}, up to`;
  return html`${horizonField(scene, shown.empirical.restrictedMean.horizon, label)} ${unit}`;
}

export function keyNumbersPanel(given: Scene) {
  const scene = answered(given);
  if (!scene) return html`<section class="card wide key-numbers"><div class="blank"></div></section>`;
  const { shown, findings } = scene;
  const { keyNumbers } = findings;
  if (keyNumbers.length === 0) return nothing;
  const item = ({ label, estimate, text, shownUnit, interval, basis }: KeyNumber) =>
    html`<div title=${basis}><dt>${label}</dt><dd><b>${text}</b>${shownUnit.startsWith("%") ? "" : " "}${Number.isFinite(estimate) || noneFailed(shown) ? shownUnit : ""} <small>${interval}</small></dd></div>`;
  const isCutShort = !noneFailed(shown) && keyNumbers.some(({ estimate }) => estimate === null);
  return html`<section class="card wide key-numbers">
    <h2 class="unseen">Key numbers</h2>
    <dl>${keyNumbers.map(item)}</dl>
    <div class="explains">
      <span class="basis">${keyNumbersCaption(shown, keyNumbers)}</span> ${ownTerm(scene)}
      ${isCutShort ? html`Only a law can say what is not reached. ${lawOffer(scene)}` : nothing}
    </div>
  </section>`;
}
