// Writes states into the page's address one after another, no faster than browsers allow.

import type { Session } from "../state/data-sets";
import type { State } from "../state/state";
import { pause } from "../widgets/pacing";

/** WebKit throws after 100 updates of the history in 10 seconds, and one write makes up to four. */
const WINDOW_MS = 10_000;
const UNHURRIED_WRITES = 10;
const HURRIED_GAP_MS = 800;

/** A new address costs the browser as much work as an answer does, so an edit of the data waits for a pause. */
const SETTLING_MS = 500;

/** A change in one of these is a step that Back undoes. */
const STEPS = ["example", "model", "modelNamed", "view", "ask"] as const;

const isStepBetween = (last: Session, next: Session) => STEPS.some((name) => next.state[name] !== last.state[name]);

/** Each entry of the history says which of the visitor's data sets it shows. No link can say that. */
const entryOf = ({ id, isOwn }: Session) => (isOwn ? { dataSet: id } : null);
export const idInHistory = (): string | undefined => history.state?.dataSet;
export const markHistory = (session: Session) => history.replaceState(entryOf(session), "");

export class AddressWriter {
  /** What the address holds, and the newest state that waits to replace it. */
  #held?: Session;
  #queued?: Session;
  #isWriting = false;
  #cancellations = 0;
  /** The fragment as it was last written or followed. The browser changes it some time before it says so. */
  #known = location.hash;
  #times: number[] = [];
  #settling?: ReturnType<typeof setTimeout>;

  /** `written` is told after each write whether a newer state already waits. */
  constructor(
    private readonly fragmentOf: (state: State) => Promise<string>,
    private readonly written: (isOvertaken: boolean) => void,
  ) {}

  write(last: Session, next: Session) {
    clearTimeout(this.#settling);
    // An edit that still waits is what Back must return to.
    if (this.#settling || !this.#held) this.#held = last;
    this.#queued = next;
    const isEdit = next.id === last.id && next.state.source !== last.state.source && !isStepBetween(this.#held, next);
    this.#settling = isEdit ? setTimeout(() => this.#start(), SETTLING_MS) : undefined;
    if (!isEdit) this.#start();
  }

  /** Drops what waits, as the visitor has gone to another address. */
  cancel() {
    this.#cancellations++;
    this.#known = location.hash;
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
      const [last, next] = [this.#held, this.#queued];
      [this.#held, this.#queued] = [next, undefined];
      // A sandboxed frame may not change its address; the page works without.
      await this.#replace(last, next).catch(() => {});
      const now = performance.now();
      this.#times = [...this.#times.filter((time) => now - time < WINDOW_MS), now];
      if (this.#times.length > UNHURRIED_WRITES) await pause(HURRIED_GAP_MS);
    }
    this.#isWriting = false;
  }

  async #replace(last: Session, next: Session) {
    const cancellations = this.#cancellations;
    // A frame shares its host's history, where its steps would stand between the visitor and the previous page.
    const isStep = window.parent === window && isStepBetween(last, next);
    const [address] = location.href.split("#");
    const [before, after] = await Promise.all([isStep && this.fragmentOf(last.state), this.fragmentOf(next.state)]);
    if (cancellations !== this.#cancellations || location.hash !== this.#known) return;
    // The page opens on a bare address, which would not say what Back is to return to.
    try {
      history.replaceState(entryOf(isStep ? last : next), "", `${address}#${isStep ? before : after}`);
      if (isStep) history.pushState(entryOf(next), "", `${address}#${after}`);
    } finally {
      this.#known = location.hash;
    }
    this.written(this.#queued !== undefined);
  }
}
