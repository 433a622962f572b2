import { html, nothing } from "lit";
import { type Covariate, chosenCovariates, covariateNames, MOST_LEVELS } from "../analysis/covariates";
import type { Scene } from "../scene";
import { entryOf, withEntry } from "../state/state";
import { numberField, type Option, onValue, optionList } from "../widgets";

function valueField({ state, change }: Scene, covariate: Covariate) {
  const { name } = covariate;
  const value = entryOf(state.at, name);
  const set = (given: number | string | null) => change({ at: withEntry(state.at, name, given) });
  const accessible = `Value of ${name} for the answer`;
  if (!("levels" in covariate))
    return numberField({ label: "Answer at", name: accessible, value, placeholder: "the mean" }, set);
  const options = covariate.levels.slice(0, MOST_LEVELS).map((level): Option => [level, level]);
  return html`<label class="field"><span>Answer for</span>
    <select aria-label=${accessible} @change=${onValue((level) => set(level || null))}>
      ${optionList([["", "the mean"], ...options], String(value ?? ""))}
    </select>
  </label>`;
}

export function covariateControls(scene: Scene) {
  const { state, change } = scene;
  const data = scene.data ?? scene.shown?.request.data;
  if (!data || covariateNames(data).length === 0) return nothing;
  const chosen = chosenCovariates(state, data);
  const row = (name: string) => {
    const used = chosen.find((covariate) => covariate.name === name);
    const others = chosen.filter((other) => other !== used).map((other) => other.name);
    const toggle = () => change({ covariates: used ? others : [...others, name] });
    return html`<div class="row">
      <label class="tick"><input type="checkbox" .checked=${used !== undefined} @change=${toggle}>${name}</label>
      ${used ? valueField(scene, used) : nothing}
    </div>`;
  };
  return html`<div class="group">
    <div><h2 class="label">Covariates</h2><p class="hint">Columns that may stretch or shorten life.</p></div>
    ${covariateNames(data).map(row)}
  </div>`;
}
