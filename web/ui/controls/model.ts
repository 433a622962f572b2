import { html, nothing } from "lit";
import type { ModelInfo } from "../../engine/types";
import { turnsOf } from "../../words/shapes";
import { lawOf, type Scene } from "../scene";
import { ALL_MODELS, modelChosen } from "../state/state";
import { type Option, onValue, optionList, typeset } from "../widgets";

const GROUPS = ["Bathtub or peak", "Can turn more than once", "Can be a bathtub", "Can peak", "Cannot turn"] as const;

/** What each formula is a formula for, by its first letter. */
const SYMBOLS = new Map([
  ["F", "F is the share failed by time t."],
  ["S", "S is the share still running at time t."],
  ["h", "h is the failure rate at time t."],
  ["l", "T is the lifetime."],
]);

function groupOf({ shapes }: ModelInfo): (typeof GROUPS)[number] {
  if (shapes.some((shape) => turnsOf(shape).length > 1)) return "Can turn more than once";
  if (shapes.includes("bathtub")) return shapes.includes("unimodal") ? "Bathtub or peak" : "Can be a bathtub";
  return shapes.includes("unimodal") ? "Can peak" : "Cannot turn";
}

/** A constant rate is a single point of a larger law, and not worth naming there. */
function shapesOf({ shapes }: ModelInfo): string {
  const simple = shapes.filter((shape) => turnsOf(shape).length < 2 && (shape !== "constant" || shapes.length === 1));
  const most = Math.max(...shapes.map((shape) => turnsOf(shape).length));
  return simple.join(", ") + (most > 1 ? `, and up to ${most} turns` : "");
}

export function modelControls(scene: Scene) {
  const { state, models } = scene;
  const law = lawOf(scene, state.model);
  const isAll = state.model === ALL_MODELS;
  const group = (label: string) => {
    const members = models.filter((model) => groupOf(model) === label).map(({ id, name }): Option => [id, name]);
    return members.length ? html`<optgroup label=${label}>${optionList(members, state.model)}</optgroup>` : nothing;
  };
  const unlisted: Option[] = law || isAll ? [] : [[state.model, models.length ? state.model : "…"]];
  return html`<div class="group">
    <label class="line"><span>Model</span>
      <select aria-label="Model" @change=${onValue((id) => scene.change(modelChosen(id)))}>
        ${optionList([...unlisted, [ALL_MODELS, "All models"]], state.model)}${GROUPS.map(group)}
      </select>
    </label>
    ${law ? html`<p class="formula">${law.formula.split(/, (?=\w+ [=~])/).map((line) => html`<span>${typeset(line)}</span>`)}</p><p class="hint">${SYMBOLS.get(law.formula.charAt(0))} Shapes it allows: ${shapesOf(law)}.</p>` : nothing}
    ${isAll ? html`<p class="hint">Fits every law and averages their answers, each weighted by how much it helps to predict.</p>` : nothing}
  </div>`;
}
