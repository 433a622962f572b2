// The sampler and the length of its run.
import { html } from "lit";
import { MAZUCHELI_RUN } from "../../examples/presets";
import type { Sampler } from "../../types";
import type { Scene } from "../scene";
import { WHOLE_RANGES } from "../state/fields";
import { DEFAULT_STATE, type State } from "../state/state";
import { numberField, type Option, onValue, optionList } from "../widgets";

const SAMPLERS: Record<Sampler, [name: string, meaning: string]> = {
  auto: ["Automatic", "Picks the fastest sound method, and draws until the chains agree."],
  nuts: ["NUTS", "The No-U-Turn sampler: follows the gradient, as Stan does."],
  gibbs: ["Gibbs (ARMS)", "One parameter at a time, by adaptive rejection Metropolis sampling."],
  metropolis: ["Metropolis", "One parameter at a time, by random steps of tuned size."],
};
const AUTOMATIC: Partial<State> = { sampler: "auto", chains: null, warmup: null, draws: null, thin: null };

export function samplerFields({ state, change }: Scene) {
  const count = (name: "chains" | "warmup" | "draws" | "thin", label: string) =>
    numberField({ label, value: state[name], placeholder: "auto", range: WHOLE_RANGES[name], whole: true }, (value) =>
      change({ [name]: value }),
    );
  const chip = (label: string, run: Partial<State>) => {
    const active = Object.entries(run).every(([name, value]) => state[name as keyof State] === value);
    return html`<button aria-pressed=${active} @click=${() => change(run)}>${label}</button>`;
  };
  const options = Object.entries(SAMPLERS).map(([id, [name]]): Option => [id, name]);
  const [, meaning] = SAMPLERS[state.sampler] ?? SAMPLERS.auto;
  return html`<div class="group">
      <label class="line"><span>Sampler</span>
        <select aria-label="Sampler method" @change=${onValue((id) => change({ sampler: id as Sampler }))}>${optionList(options, state.sampler)}</select>
      </label>
      <p class="hint">${meaning}</p>
      <div class="row">${count("chains", "Chains")}${count("draws", "Draws a chain")}</div>
      <div class="row">${count("warmup", "Warm-up")}${count("thin", "Thinning")}</div>
      <p class="hint">Chains are separate runs. Each drops its warm-up; thinning by 5 keeps every fifth draw.</p>
      <div class="chips" role="group" aria-label="Sampler presets">${chip("Defaults", AUTOMATIC)}${chip("Mazucheli’s run", MAZUCHELI_RUN)}</div>
      <div class="row">
        ${numberField({ label: "Seed", value: state.seed, range: WHOLE_RANGES.seed, whole: true }, (value) => change({ seed: Number(value) }))}
      </div>
      <p class="hint">The same seed gives the same draws.</p>
    </div>`;
}

export function changedSampler({ state: { sampler, chains, warmup, draws, thin, seed } }: Scene) {
  const changes = [
    sampler !== "auto" && SAMPLERS[sampler]?.[0],
    [chains, warmup, draws, thin].some((count) => count !== null) && "own run length",
    seed !== DEFAULT_STATE.seed && `seed ${seed}`,
  ];
  return changes.filter(Boolean).join(", ");
}
