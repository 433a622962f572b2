import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { elementHtml } from "../share/site";
import type { State } from "../state/state";
import { type Option, onValue, segmented } from "../widgets";
import { copyBox } from "./copy-box";
import { pageOffer } from "./offers";
import { reachNotice } from "./reach";

/** What the teacher has chosen. `height` is the preview's own. */
export type Embedding = { panels: string[]; lock: string[]; kind: string; address: string; height: number };

const CONTROLS: Option[] = [
  ["data", "Data"],
  ["model", "Model"],
  ["priors", "Priors"],
  ["sampler", "Sampler"],
];
const RESULTS: Option[] = [
  ["answer", "Answer"],
  ["hazard", "Hazard"],
  ["turning-point", "Turning point"],
  ["survival", "Survival"],
  ["estimates", "Estimates"],
  ["covariates", "Covariates"],
];
const KINDS: Option[] = [
  ["frame", "Frame"],
  ["script", "Script and element"],
];
/** The frame's own padding, and room for a line more of text. */
const MARGIN = 48;

const attribute = (name: string, value: string) =>
  value && ` ${name}="${value.replace(/[&"<]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"`;

export function embedded(state: State, { panels, lock }: Embedding): State {
  return { ...state, panels, lock };
}

/** An address copied from the browser's bar ends in a fragment of its own, which would spoil the snippet's. */
const hostOf = ({ address }: Embedding) => address.trim().replace(/#.*/, "");

function snippet(state: State, chosen: Embedding, fragment?: string): string {
  const { panels, lock, kind, height } = chosen;
  const address = hostOf(chosen);
  if (kind === "script") {
    const attributes = attribute("panels", panels.join(" ")) + attribute("lock", lock.join(" "));
    const element = elementHtml({ ...state, panels: [], lock: [] }, attributes);
    return `<script${attribute("src", address.replace(/(\/[^/]*\.html?|\/)?(\?.*)?$/, "/hazardscope.js"))} defer></script>\n${element}`;
  }
  const size = `width="100%" height="${Math.ceil(height / 10) * 10 + MARGIN}"`;
  const source = attribute("src", `${address}#${fragment}`).replaceAll("&#38;", "&amp;");
  return fragment
    ? `<iframe title="Hazardscope analysis" ${size} style="border: 0" loading="lazy"${source}></iframe>`
    : "";
}

type Context = {
  state: State;
  tabs: Option[];
  chosen: Embedding;
  choose(change: Partial<Embedding>): void;
  fragment: string | undefined;
};

export function embedDialog({ state, tabs, chosen, choose, fragment }: Context) {
  const ticks = (legend: string, list: "panels" | "lock", options: Option[]) => {
    const tick = ([id, label]: Option) => {
      const on = chosen[list].includes(id);
      const toggled = on ? chosen[list].filter((other) => other !== id) : [...chosen[list], id];
      // No panels at all would mean every panel.
      const isLast = list === "panels" && toggled.length === 0;
      return html`<label class="tick"><input type="checkbox" .checked=${on} ?disabled=${isLast} @change=${() => choose({ [list]: toggled })}>${label}</label>`;
    };
    return html`<fieldset><legend>${legend}</legend>${options.map(tick)}</fieldset>`;
  };
  const choices = [
    ticks("Show results", "panels", [...RESULTS, ...tabs]),
    ticks("Show controls", "panels", CONTROLS),
    ticks("Lock controls", "lock", CONTROLS),
  ];
  const isFrame = chosen.kind === "frame";
  const shown = guard([state, chosen.panels, chosen.lock], () => embedded(state, chosen));
  const advice = isFrame
    ? "For a course platform: paste it into the editor’s HTML view."
    : "For a page of your own: it takes the page’s width and grows to fit.";
  return html`<div class="embed">
    <div class="stack">
      ${state.view === "explore" ? nothing : choices}
      <label class="field"><span>Where Hazardscope is hosted</span>
        <input .value=${chosen.address} @input=${onValue((address) => choose({ address }))}></label>
      ${reachNotice(hostOf(chosen))}
      <div>${segmented("Kind of snippet", KINDS, chosen.kind, (kind) => choose({ kind }))}</div>
      <p class="hint">${isFrame && fragment === undefined ? "This data is too large for a frame’s address. Use the script, or the file below." : advice}</p>
      ${copyBox("Snippet", snippet(state, chosen, fragment), 3)}
      <ul class="offers">${pageOffer(embedded(state, chosen))}</ul>
    </div>
    <section class="preview" aria-label="Preview">
      <h2 class="label">Preview</h2>
      <hazard-scope loading="eager" .state=${shown} @result=${(event: Event) => event.stopPropagation()}></hazard-scope>
    </section>
  </div>`;
}
