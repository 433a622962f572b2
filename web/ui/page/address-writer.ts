// Writes states into the page's address one after another, no faster than browsers allow.

import type { State } from "../state/state";
import { pause } from "../widgets/pacing";

/** WebKit throws after 100 updates of the history in 10 seconds, and one write makes up to four. */
const WINDOW_MS = 10_000;
const UNHURRIED_WRITES = 10;
const HURRIED_GAP_MS = 800;

/** A new address costs the browser as much work as an answer does, so an edit of the data waits for a pause. */
const SETTLING_MS = 500;

/** A change in one of these is a step that Back undoes. */
const STEPS = ["example", "model", "modelNamed", "view"] as const;

const isStepBetween = (last: State, state: State) => STEPS.some((name) => state[name] !== last[name]);

export class AddressWriter {
  /** What the address holds, and the newest state that waits to replace it. */
  #held?: State;
  #queued?: State;
  #isWriting = false;
  #cancellations = 0;
  #times: number[] = [];
  #settling?: ReturnType<typeof setTimeout>;

  /** `written` is told after each write whether a newer state already waits. */
  constructor(
    private readonly fragmentOf: (state: State) => Promise<string>,
    private readonly written: (isOvertaken: boolean) => void,
  ) {}

  write(last: State, state: State) {
    clearTimeout(this.#settling);
    // An edit that still waits is what Back must return to.
    if (this.#settling || !this.#held) this.#held = last;
    this.#queued = state;
    const isEdit = state.source !== last.source && !isStepBetween(this.#held, state);
    this.#settling = isEdit ? setTimeout(() => this.#start(), SETTLING_MS) : undefined;
    if (!isEdit) this.#start();
  }

  /** Drops what waits, as the visitor has gone to another address. */
  cancel() {
    this.#cancellations++;
    clearTimeout(this.#settling);
    [this.#held, this.#queued, this.#settling] = [undefined, undefined, undefined];
  }

  #start() {
    this.#settling = undefined;
    if (!this.#isWriting) void this.#drain();
  }

  async #drain() {
    this.#isWriting = true;
    while (this.#held && this.#queued && !this.#settling) {
      const [last, state] = [this.#held, this.#queued];
      [this.#held, this.#queued] = [state, undefined];
      // A sandboxed frame may not change its address; the page works without.
      await this.#replace(last, state).catch(() => {});
      const now = performance.now();
      this.#times = [...this.#times.filter((time) => now - time < WINDOW_MS), now];
      if (this.#times.length > UNHURRIED_WRITES) await pause(HURRIED_GAP_MS);
    }
    this.#isWriting = false;
  }

  async #replace(last: State, state: State) {
    const cancellations = this.#cancellations;
    // A frame shares its host's history, where its steps would stand between the visitor and the previous page.
    const isStep = window.parent === window && isStepBetween(last, state);
    const [address] = location.href.split("#");
    const [before, after] = await Promise.all([isStep && this.fragmentOf(last), this.fragmentOf(state)]);
    if (cancellations !== this.#cancellations) return;
    // The page opens on a bare address, which would not say what Back is to return to.
    history.replaceState(null, "", `${address}#${before || after}`);
    if (isStep) history.pushState(null, "", `${address}#${after}`);
    this.written(this.#queued !== undefined);
  }
}
