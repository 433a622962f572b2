import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { AnsweredScene, Entry, Scene } from "../scene";
import { shows } from "../state/state";

function moveFocus(event: KeyboardEvent) {
  const tabs = [...(event.currentTarget as HTMLElement).querySelectorAll("button")];
  const at = tabs.indexOf(event.target as HTMLButtonElement);
  const to = { ArrowRight: (at + 1) % tabs.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  tabs.at(to)?.focus();
}

/** A tab at the foot of the screen would otherwise open out of sight. */
function reveal(tab: HTMLElement) {
  if (tab.getBoundingClientRect().top < 0.7 * innerHeight) return;
  const behavior = matchMedia("(prefers-reduced-motion)").matches ? "instant" : "smooth";
  tab.parentElement?.scrollIntoView({ behavior });
}

/** Tabs that can all be folded: a click on the open one closes it. */
export function tabStrip(scene: Scene, registered: Entry<AnsweredScene>[]) {
  const { state, shown } = scene;
  const tabs = registered.filter(({ id }) => shows(state, id));
  if (tabs.length === 0) return nothing;
  // Whoever lists a tab among the panels wants it seen.
  const open = tabs.find(({ id }) => id === state.tab) ?? (state.panels.length > 0 ? tabs[0] : undefined);
  const content = open && shown ? keyed(open.id, open.render({ ...scene, shown })) : nothing;
  if (tabs.length === 1) return html`<div class="tab-panel">${content}</div>`;
  const toggle = (tab: Entry<AnsweredScene>, { currentTarget }: Event) => {
    scene.change({ tab: tab === open ? null : tab.id });
    if (tab !== open) requestAnimationFrame(() => reveal(currentTarget as HTMLElement));
  };
  const button = (tab: Entry<AnsweredScene>) =>
    html`<button
      role="tab"
      id="tab-${tab.id}"
      aria-selected=${tab === open}
      aria-controls=${tab === open ? "tab-panel" : nothing}
      tabindex=${tab === (open ?? tabs[0]) ? 0 : -1}
      @click=${(event: Event) => toggle(tab, event)}
    >${tab.label}</button>`;
  return html`<div class="tabs" role="tablist" aria-label="In depth" @keydown=${moveFocus}>${tabs.map(button)}</div>
    ${open ? html`<div class="tab-panel" id="tab-panel" role="tabpanel" aria-labelledby="tab-${open.id}">${content}</div>` : nothing}`;
}
