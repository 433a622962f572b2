// What the full page remembers across a reload, a link and the Back button.
import type { ReactiveController, ReactiveControllerHost } from "lit";
import { InputError } from "../../engine/input-error";
import { isPacked, packedFragment, plainFields, plainFragment, readFragment } from "../state/link";
import { DEFAULT_STATE, FIRST_VISIT, NO_EXERCISE, patched, type State } from "../state/state";
import { isAddressBehind, loadSession, markAddress, ownWork, type Session, saveSession } from "../state/storage";
import type { Opened } from "../state/stored";
import type { Workspace } from "../state/workspace";
import { AddressWriter } from "./address-writer";

/** Marks an address whose data did not fit in it. The data's size follows, so that no other data is taken for it. */
const KEPT_APART = "data=kept-";
const DATA_ELSEWHERE =
  "This address does not hold its data, which was too large for a link. Ask for the saved analysis.";

const keptApart = ({ source }: State) =>
  KEPT_APART + (source && ("text" in source ? source.text : source.bytes).length);
const textOf = (state: State | null) => (state?.source && "text" in state.source ? state.source.text : null);

async function fragmentOf(state: State): Promise<string> {
  if (!state.source) return plainFragment(state);
  return (await packedFragment(state)) ?? [keptApart(state), plainFragment(state)].filter(Boolean).join("&");
}

/** Keeps the full page's state in its address, and the user's own data in local storage. */
export class PageMemory implements ReactiveController {
  /** False while the user's data would not survive a reload. */
  kept = true;
  /** True until the first address has been read, so that nothing else is shown in its place. */
  opening = false;
  readonly #workspace: Workspace;
  /** The analysis that was saved inside this page, which a bare address stands for. */
  readonly #saved?: State;
  #last?: State;
  readonly #address = new AddressWriter(fragmentOf, (isOvertaken) => this.#mark(isOvertaken));
  #navigations = 0;
  /** Whether storage holds the state that the address is to get. */
  #isStored = false;

  constructor(host: ReactiveControllerHost, workspace: Workspace, holdsAnalysis: boolean) {
    this.#workspace = workspace;
    if (holdsAnalysis) this.#saved = workspace.state;
    this.opening = isPacked(location.hash.slice(1));
    const isBare = location.hash.length <= 1;
    const stored = this.#stores() ? loadSession() : null;
    if (stored && isAddressBehind()) {
      [this.opening, this.#last] = [false, DEFAULT_STATE];
      workspace.restore({ session: stored, faults: [], unasked: false });
    } else if (!(holdsAnalysis && isBare)) void this.#follow(stored ?? workspace.session, isBare);
    host.addController(this);
  }

  hostConnected() {
    addEventListener("hashchange", this.#navigated);
  }

  hostDisconnected() {
    removeEventListener("hashchange", this.#navigated);
  }

  hostUpdate() {
    const { session } = this.#workspace;
    const { state } = session;
    const last = this.#last;
    if (state === last || this.opening) return;
    this.#last = state;
    // Only the user's own work is stored, so that a second tab showing an example cannot erase it.
    const saved = this.#stores() && (state.source || session.setAside) ? saveSession(session) : undefined;
    if (saved !== undefined) this.kept = saved || !state.source;
    if (!last || (state.source === last.source && plainFragment(state) === plainFragment(last))) return;
    this.#isStored = saved === true;
    this.#mark(true);
    this.#address.write(last, state);
  }

  #mark(isBehind: boolean) {
    if (this.#stores()) markAddress(isBehind && this.#isStored);
  }

  /** A page in a frame or a saved file is someone's lesson, and must neither show nor overwrite the visitor's own work. */
  #stores(): boolean {
    return window.parent === window && !this.#saved;
  }

  readonly #navigated = () => void this.#follow(this.#workspace.session, false);

  async #follow(session: Session, resume: boolean) {
    const navigation = ++this.#navigations;
    this.#address.cancel();
    this.#mark(false);
    const fragment = location.hash.slice(1);
    const own = ownWork(session);
    let opened: Opened = plainFields(fragment);
    const latest = session.state.source ? session.state : own;
    let base =
      resume && latest ? { ...latest, panels: [], lock: [], ...NO_EXERCISE } : this.#unstated(session, fragment);
    let unopened: Error | undefined;
    try {
      if (isPacked(fragment)) [opened, base] = [await readFragment(fragment), DEFAULT_STATE];
      else if (fragment.startsWith(KEPT_APART) && fragment.split("&")[0] !== keptApart(base)) {
        throw new InputError("bad-link", DATA_ELSEWHERE);
      }
    } catch (error) {
      // An answer about other data would pass for the link's own.
      [unopened, base] = [error as Error, { ...DEFAULT_STATE, example: null }];
    }
    if (navigation !== this.#navigations) return;
    const state = patched(base, opened.patch);
    const isOwn =
      state.source && (state.source === own?.source || (textOf(own) !== null && textOf(own) === textOf(state)));
    this.#last = undefined;
    this.opening = false;
    const { faults } = opened;
    this.#workspace.restore({ session: { state, setAside: isOwn ? null : own }, faults, unopened, unasked: !resume });
  }

  /** What holds wherever a plain address is silent. */
  #unstated(session: Session, fragment: string): State {
    if (this.#saved && !fragment.includes("example=") && !fragment.startsWith(KEPT_APART)) return this.#saved;
    const source = session.state.source ?? session.setAside?.source ?? null;
    return patched(DEFAULT_STATE, fragment === "" && !source ? FIRST_VISIT : { source });
  }
}
