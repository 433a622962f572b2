import type { ReactiveController, ReactiveControllerHost } from "lit";
import { parseFields, printFields } from "./fields";
import { DEFAULT_STATE, patched, type State } from "./state";
import { loadSession, type Session, saveSession } from "./storage";

type Host = ReactiveControllerHost & { session: Session; restore(session: Session, faults: string[]): void };

function fragmentOf(state: State): string {
  // These characters are legal in a fragment, and leave it readable.
  return new URLSearchParams(printFields(state)).toString().replace(/%(?:28|29|2C|3B|3D)/g, decodeURIComponent);
}

/** Keeps the full page's state in its address, and the user's own data in local storage. */
export class PageMemory implements ReactiveController {
  /** False while the user's data would not survive a reload. */
  kept = true;
  readonly #host: Host;
  #last?: State;

  constructor(host: Host) {
    this.#host = host;
    this.#follow((this.#stores() && loadSession()) || host.session, location.hash.length <= 1);
    host.addController(this);
  }

  hostConnected() {
    addEventListener("hashchange", this.#navigated);
  }

  hostDisconnected() {
    removeEventListener("hashchange", this.#navigated);
  }

  hostUpdate() {
    const { session } = this.#host;
    const { state } = session;
    const last = this.#last;
    if (state === last) return;
    this.#last = state;
    // Only the user's own work is stored, so that a second tab showing an example cannot erase it.
    if (this.#stores() && (state.source || session.setAside)) this.kept = saveSession(session) || !state.source;
    const fragment = fragmentOf(state);
    if (!last || fragment === fragmentOf(last)) return;
    const isStep = (["example", "model", "view"] as const).some((name) => state[name] !== last[name]);
    try {
      const [address] = location.href.split("#");
      // The page opens on a bare address, which would not say what Back is to return to.
      history.replaceState(null, "", `${address}#${isStep ? fragmentOf(last) : fragment}`);
      if (isStep) history.pushState(null, "", `${address}#${fragment}`);
    } catch {
      // A sandboxed frame may not change its address; the page works without.
    }
  }

  /** A page in a frame is someone's lesson, and must neither show nor overwrite the visitor's own work. */
  #stores(): boolean {
    return window.parent === window;
  }

  readonly #navigated = () => this.#follow(this.#host.session, false);

  #follow({ state, setAside }: Session, resume: boolean) {
    const { patch, faults } = parseFields(new URLSearchParams(location.hash.slice(1)));
    const own = state.source ? state : setAside;
    const base = resume && own ? { ...own, panels: [], lock: [] } : { ...DEFAULT_STATE, source: own?.source ?? null };
    const next = patched(patched(base, { source: base.source }), patch);
    this.#last = undefined;
    this.#host.restore({ state: next, setAside: next.source ? null : own }, faults);
  }
}
