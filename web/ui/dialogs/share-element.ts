import { html, LitElement, nothing } from "lit";
import { define } from "../define";
import type { Scene } from "../scene";
import { packedFragment } from "../share/link";
import type { State } from "../state/state";
import type { Option } from "../widgets";
import { EmbedDialog } from "./embed-dialog";
import { exportDialog } from "./export-dialog";
import { shareDialog } from "./share-dialog";

const DIALOGS = ["Share", "Embed", "Export"] as const;

/** The three buttons of the page's header, and the dialog that each opens. */
class ShareElement extends LitElement {
  static override properties = { scene: { attribute: false } };

  declare scene: Scene;
  declare tabs: Option[];

  #open?: (typeof DIALOGS)[number];
  readonly #embed = new EmbedDialog(this);
  #link: { state?: State; fragment: string | undefined } = { fragment: "" };

  /** It lives in the page's own tree, whose styles it shares and whose charts it exports. */
  override createRenderRoot() {
    return this;
  }

  override updated() {
    const dialog = this.querySelector("dialog");
    if (this.#open && !dialog?.open) dialog?.showModal();
  }

  override render() {
    const show = (name?: (typeof DIALOGS)[number]) => {
      this.#open = name;
      this.requestUpdate();
    };
    const close = () => this.querySelector("dialog")?.close();
    const content = html`<div class="card-head">
        <h2 id="dialog-title">${this.#open}</h2><button @click=${close}>Close</button>
      </div>
      ${this.#content()}`;
    return html`${DIALOGS.map((name) => html`<button aria-haspopup="dialog" @click=${() => show(name)}>${name}</button>`)}
      <dialog aria-labelledby="dialog-title" @close=${() => show()}>${this.#open ? content : nothing}</dialog>`;
  }

  #content() {
    const { scene, tabs } = this;
    const { state } = scene;
    if (this.#open === "Share") return shareDialog(state, this.#fragment(state));
    if (this.#open === "Export") return exportDialog(scene, this.getRootNode() as ShadowRoot);
    return this.#open ? this.#embed.render(scene, tabs) : nothing;
  }

  /** Empty while it is being compressed. */
  #fragment(state: State): string | undefined {
    if (state !== this.#link.state) {
      this.#link = { state, fragment: "" };
      const link = this.#link;
      void packedFragment(state).then((fragment) => {
        link.fragment = fragment;
        this.requestUpdate();
      });
    }
    return this.#link.fragment;
  }
}

define("hazard-scope-share", ShareElement);

export function shareButtons(scene: Scene, tabs: { id: string; label: string }[]) {
  return html`<hazard-scope-share .tabs=${tabs.map(({ id, label }) => [id, label])} .scene=${scene}></hazard-scope-share>`;
}
