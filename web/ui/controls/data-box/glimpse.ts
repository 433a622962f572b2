// The first lines of a long text, which stand in for the box's own while the answer is worked out.
import type { ReactiveControllerHost } from "lit";

const SHORT_TEXT = 1000;
const LINES = 12;
const LASTS_MS = 300;

/**
 * A browser lays out every line of a new text at once, which at 700 rows holds the answer up by 50 ms. The box has
 * the whole text all the while, and shows it as soon as it gets the focus.
 */
export class Glimpse {
  text?: string;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: ReactiveControllerHost) {}

  show(whole = "") {
    clearTimeout(this.#timer);
    this.text = whole.length > SHORT_TEXT ? whole.slice(0, SHORT_TEXT).split("\n", LINES).join("\n") : undefined;
    if (this.text === undefined) return;
    this.#timer = setTimeout(() => {
      this.text = undefined;
      this.host.requestUpdate();
    }, LASTS_MS);
  }
}
