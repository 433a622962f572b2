// The full page's last session, in local storage, and whether this tab's address has caught up with it.
import { DEFAULT_STATE, patched, type State } from "./state";
import { packState, type StoredState, unpackState } from "./stored";

const KEY = "hazardscope";
const BEHIND_KEY = "hazardscope-address-behind";
const VERSION = 1;
/** Browsers allow about five million characters for a whole site. */
const LARGEST_SOURCE = 2_000_000;

/** `setAside` is the user's own work, kept while an example or someone's link is shown over it. */
export type Session = { state: State; setAside: State | null };

export function ownWork({ state, setAside }: Session): State | null {
  return setAside ?? (state.source ? state : null);
}

function pack(state: State): StoredState {
  const { source } = state;
  if (source && ("text" in source ? source.text : source.bytes).length > LARGEST_SOURCE)
    throw new RangeError("too large");
  return packState(state);
}

const unpack = (stored: unknown): State => patched(DEFAULT_STATE, unpackState(stored).patch);

/** The last session, or `null` where storage is empty, forbidden, damaged or of an unknown version. */
export function loadSession(): Session | null {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? "null");
    if (stored?.version !== VERSION) return null;
    return { state: unpack(stored.state), setAside: stored.setAside ? unpack(stored.setAside) : null };
  } catch {
    return null;
  }
}

/** False where storage is forbidden or full. */
export function saveSession({ state, setAside }: Session): boolean {
  try {
    const stored = { version: VERSION, state: pack(state), setAside: setAside && pack(setAside) };
    localStorage.setItem(KEY, JSON.stringify(stored));
    return true;
  } catch {
    return false;
  }
}

/** The address is written some time after storage is. A reload in between must trust storage. */
export function markAddress(isBehind: boolean) {
  try {
    if (isBehind) sessionStorage.setItem(BEHIND_KEY, location.href);
    else sessionStorage.removeItem(BEHIND_KEY);
  } catch {
    // Where storage is forbidden, the address is all there is.
  }
}

/** A link that is followed afresh means what it says, even if this tab once left it behind. */
export function isAddressBehind(): boolean {
  try {
    const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    return arrival?.type !== "navigate" && sessionStorage.getItem(BEHIND_KEY) === location.href;
  } catch {
    return false;
  }
}
