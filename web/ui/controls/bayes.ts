// One fold for two panels, the priors and the sampler. A host page may show or lock either by itself.
import { html, nothing } from "lit";
import { isLawFree } from "../../engine/law-free/models";
import { capital } from "../../words/vocabulary";
import { hasRepairs, type Scene } from "../scene";
import { isLawInView, isLocked, shows } from "../state/state";
import { fold } from "./fold";
import { changedPriors, priorFields } from "./priors";
import { changedSampler, samplerFields } from "./sampler";

const PANELS = [
  { id: "priors", changed: changedPriors, fields: priorFields },
  { id: "sampler", changed: changedSampler, fields: samplerFields },
];

export const BAYES_PANELS = PANELS.map(({ id }) => id);

export function bayesControls(scene: Scene) {
  const { state } = scene;
  const panels = PANELS.filter(({ id }) => shows(state, id));
  const title = capital(panels.map(({ id }) => id).join(" and "));
  const changes = panels.flatMap(({ changed }) => changed(scene) || []).join(", ");
  const isWanted = isLawInView(state) || state.panels.length > 0 || changes !== "";
  if (isLawFree(state.model) || hasRepairs(scene) || panels.length === 0 || !isWanted) return nothing;
  const content = () =>
    panels.map(({ id, fields }) => html`<fieldset ?disabled=${isLocked(state, id)}>${fields(scene)}</fieldset>`);
  return html`<fieldset>${fold(html`${title} <small>${changes || "default"}</small>`, content)}</fieldset>`;
}
