// The data box with its examples, the unit, and the way back to the user's own data.
import { html, nothing } from "lit";
import { EXAMPLES, findExample } from "../../examples";
import "./data-box/data-panel";
import type { Scene } from "../scene";
import type { DataSource } from "../state/source";
import { dataSettings, exampleLoaded, isLocked, type State } from "../state/state";
import { type Option, onValue, optionList } from "../widgets";
import type { DataPanel } from "./data-box/data-panel";
import { isSubjectInView, subjectSwitch } from "./options";

const OWN = "";

/** Brings back the user's data with the settings that belonged to it. */
function restored(own: State): Partial<State> {
  return { source: own.source, model: own.model, modelNamed: own.modelNamed, ...dataSettings(own) };
}

function examplePicker({ state, setAside, change }: Scene) {
  const examples = EXAMPLES.map(({ id, name }): Option => [id, name]);
  const isExample = findExample(state.example) !== undefined;
  const options: Option[] = isExample && !setAside ? examples : [[OWN, "Your own"], ...examples];
  const choose = (id: string) => change(id === OWN ? (setAside ? restored(setAside) : {}) : exampleLoaded(id));
  return html`<select aria-label="Example" ?disabled=${isLocked(state, "data")} @change=${onValue(choose)}>
    ${optionList(options, isExample ? (state.example as string) : OWN)}
  </select>`;
}

export function dataControls(scene: Scene) {
  const { state, setAside, change, record } = scene;
  const example = findExample(state.example);
  const locked = isLocked(state, "data");
  const sourceOf = (event: Event) => (event.currentTarget as DataPanel).source;
  const edited = ({ detail: source }: CustomEvent<DataSource>) =>
    change({ source, covariates: state.covariates ?? example?.covariates ?? null });
  return html`<div class="group">
    <hazard-scope-data
      .source=${scene.source}
      .words=${scene.words}
      .locked=${locked}
      @source-change=${edited}
      @analysis-open=${(event: CustomEvent) => scene.open(event.detail)}
      @data-read=${(event: CustomEvent) => record(sourceOf(event), event.detail)}
      @data-fault=${(event: CustomEvent) => record(sourceOf(event), { fault: event.detail })}
    >${examplePicker(scene)}</hazard-scope-data>
    ${example ? html`<p class="hint">${example.credit}</p>` : nothing}
    ${setAside && !locked ? html`<p class="hint">Your own data is kept. <button class="link" @click=${() => change(restored(setAside))}>Undo</button></p>` : nothing}
    ${scene.kept ? nothing : html`<p class="hint">This browser cannot store this data, so a reload would clear it.</p>`}
    <label class="line"><span>Unit</span><input
      placeholder="hours, days, cycles…"
      maxlength="40"
      .value=${scene.unit}
      ?disabled=${locked}
      @input=${onValue((unit) => change({ unit }))}
    ></label>
    ${isSubjectInView(scene) ? subjectSwitch(scene) : nothing}
  </div>`;
}
