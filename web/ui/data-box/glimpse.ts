// The first lines of a long text, which stand in for the box's own while the answer is worked out.
import type { ReactiveControllerHost } from "lit";
import { nextTask } from "../../engine/runtime/next-task";

const SHORT_TEXT = 1000;
const LINES = 12;
const LASTS_MS = 300;

/**
 * A browser takes in and lays out every line of a new text at once, which at 700 rows holds the answer up by 50 ms.
 * The box gets the whole text once the Workers have theirs, and shows it as soon as it has the focus.
 */
export class Glimpse {
  text?: string;
  /** True until the next task. */
  isNew = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: ReactiveControllerHost) {}

  show(whole = "") {
    clearTimeout(this.#timer);
    this.text = whole.length > SHORT_TEXT ? whole.slice(0, SHORT_TEXT).split("\n", LINES).join("\n") : undefined;
    this.isNew = this.text !== undefined;
    if (!this.isNew) return;
    void nextTask().then(() => {
      this.isNew = false;
      this.host.requestUpdate();
    });
    this.#timer = setTimeout(() => {
      this.text = undefined;
      this.host.requestUpdate();
    }, LASTS_MS);
  }
}
