import { html } from "lit";
import { version } from "../../version";
import { writeAnalysis } from "../share/saved-analysis";
import { selfContainedPage } from "../share/site";
import type { State } from "../state/state";

/** A data address is saved as it is, and text as a file of that text. */
function download(name: string, content: string) {
  const href = name.endsWith(".png") ? content : URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A row of a dialog: what is offered, and its buttons. */
export function offer(title: string, explains: string, buttons: unknown) {
  return html`<li><p><b>${title}</b> <small>${explains}</small></p><div>${buttons}</div></li>`;
}

export function saveButton(label: string, name: string, content: () => string, of = "") {
  return html`<button @click=${() => download(name, content())}>${label}<span class="unseen">${of && `: ${of}`}</span></button>`;
}

export const analysisOffer = (state: State) =>
  offer(
    "Saved analysis",
    "Data of any size, with every setting. “Open file” opens it again.",
    saveButton("Save JSON", "hazardscope-analysis.json", () => writeAnalysis(state, version)),
  );

export const pageOffer = (state: State) =>
  offer(
    "Self-contained page",
    "The calculator with this analysis in one file, which runs with no network.",
    saveButton("Save HTML", "hazardscope.html", () => selfContainedPage(state)),
  );
