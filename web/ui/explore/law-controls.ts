// The menu and sliders of one explored law.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { ParameterInfo } from "../../types";
import type { Scene } from "../scene";
import { type Option, onValue, picker, typeset } from "../widgets";
import { type ChosenLaw, chooseLaw, type Slot, setParameters, sliderRange } from "./laws";
import { hasRegions, regionMap } from "./region-map";

function slider(scene: Scene, law: ChosenLaw, parameter: ParameterInfo) {
  const { name } = parameter;
  const { least, most, log } = sliderRange(parameter);
  const value = law.parameters[name] as number;
  const place = (at: number) => (log ? Math.log10(at) : at);
  const set = (given: number) => setParameters(scene, law, { [name]: given });
  const slide = (given: string) => set(Number((log ? 10 ** Number(given) : Number(given)).toPrecision(3)));
  const type = (given: string) => given !== "" && set(Number(given));
  const label = law.slot === "law" ? name : `${name} of the second law`;
  return html`<div class="slider ${law.slot}">
    <span aria-hidden="true">${name}</span>
    <input type="range" aria-label=${label} aria-valuetext=${value} min=${place(least)} max=${place(most)} step="0.01"
      .value=${live(String(place(Math.max(value, least))))} @input=${onValue(slide)}>
    <input type="number" aria-label="${label}, as a number" step="any" .value=${String(value)} @change=${onValue(type)}>
  </div>`;
}

export function lawControls(scene: Scene, slot: Slot, law: ChosenLaw | undefined) {
  const label = slot === "law" ? "Law" : "Compare with";
  const laws = scene.models.map(({ id, name }): Option => [id, name]);
  const options: Option[] = slot === "law" ? laws : [["", "No second law"], ...laws];
  return html`<fieldset><div class="group">
    <label class="field"><span>${label}</span>
      ${picker(label, options, law?.model ?? "", (id) => chooseLaw(scene, slot, id))}
    </label>
    ${law ? html`<p class="formula">${typeset(law.info.formula)}</p>` : nothing}
    ${law?.info.parameters.map((parameter) => slider(scene, law, parameter))}
    ${law && slot === "law" && hasRegions(law) ? regionMap(scene, law) : nothing}
  </div></fieldset>`;
}
