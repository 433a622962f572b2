import { html, nothing } from "lit";
import { chosenCovariates } from "../analysis";
import { type Covariate, covariatesOf } from "../covariates";
import { numberField, type Option, onValue, optionList } from "../parts";
import type { Scene } from "../scene";
import { entryOf, withEntry } from "../state/state";

function valueField({ state, change }: Scene, covariate: Covariate) {
  const { name } = covariate;
  const value = entryOf(state.at, name);
  const set = (given: number | string | null) => change({ at: withEntry(state.at, name, given) });
  const accessible = `Value of ${name} for the answer`;
  if (!("levels" in covariate))
    return numberField({ label: "Answer at", name: accessible, value, placeholder: "the mean" }, set);
  const options = covariate.levels.map((level): Option => [level, level]);
  return html`<label class="field"><span>Answer for</span>
    <select aria-label=${accessible} @change=${onValue((level) => set(level || null))}>
      ${optionList([["", "the mean"], ...options], String(value ?? ""))}
    </select>
  </label>`;
}

export function covariateControls(scene: Scene) {
  const { state, change } = scene;
  const data = scene.data ?? scene.shown?.request.data;
  if (!data || covariatesOf(data).length === 0) return nothing;
  const chosen = chosenCovariates(state, data).map(({ name }) => name);
  const row = (covariate: Covariate) => {
    const { name } = covariate;
    const used = chosen.includes(name);
    const toggle = () => change({ covariates: used ? chosen.filter((other) => other !== name) : [...chosen, name] });
    return html`<div class="row">
      <label class="tick"><input type="checkbox" .checked=${used} @change=${toggle}>${name}</label>
      ${used ? valueField(scene, covariate) : nothing}
    </div>`;
  };
  return html`<div class="group">
    <div><h2 class="label">Covariates</h2><p class="hint">Columns that may stretch or shorten life.</p></div>
    ${covariatesOf(data).map(row)}
  </div>`;
}
