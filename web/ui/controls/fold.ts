// A disclosure whose content is rendered on first opening.
import { html, nothing } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";

class Fold extends AsyncDirective {
  #wasOpened = false;

  override render(summary: unknown, content: () => unknown): unknown {
    const open = () => {
      if (this.#wasOpened) return;
      this.#wasOpened = true;
      this.setValue(this.render(summary, content));
    };
    return html`<details @toggle=${open}>
      <summary>${summary}</summary>${this.#wasOpened ? content() : nothing}
    </details>`;
  }
}

/** Folded controls, which cost nothing to render until they are first opened. */
export const fold = directive(Fold);
