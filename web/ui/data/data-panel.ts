import { html, LitElement, type PropertyValues } from "lit";
import { readData } from "../../input";
import type { DataSource } from "./source";

/** Takes data from the user and reads it. Fires `source-change`, `data-read` and `data-fault`. */
export class DataPanel extends LitElement {
  static override properties = { source: { attribute: false }, locked: { type: Boolean } };

  source: DataSource = { text: "", options: {} };
  locked = false;

  override updated(changed: PropertyValues<this>) {
    if (!changed.has("source")) return;
    readData("text" in this.source ? this.source.text : this.source.bytes, this.source.options).then(
      (detail) => this.dispatchEvent(new CustomEvent("data-read", { detail })),
      (detail) => this.dispatchEvent(new CustomEvent("data-fault", { detail })),
    );
  }

  #edit(event: Event) {
    this.source = { text: (event.target as HTMLTextAreaElement).value, options: {} };
    this.dispatchEvent(new CustomEvent("source-change", { detail: this.source }));
  }

  override render() {
    const text = "text" in this.source ? this.source.text : "";
    return html`<slot></slot>
      <textarea aria-label="Data" .value=${text} ?readonly=${this.locked} @input=${this.#edit}></textarea>`;
  }
}

if (!customElements.get("hazard-scope-data")) customElements.define("hazard-scope-data", DataPanel);
