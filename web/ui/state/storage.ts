import type { DataSource } from "../data/source";
import { parseFields, printFields } from "./fields";
import { DEFAULT_STATE, patched, type State } from "./state";

const KEY = "hazardscope";
const VERSION = 1;
/** Browsers allow about five million characters for a whole site. */
const LARGEST_SOURCE = 2_000_000;

/** `setAside` is the user's own work, kept while an example is shown over it. */
export type Session = { state: State; setAside: State | null };

type StoredSource = { text?: string; base64?: string; options?: DataSource["options"]; name?: string };
type StoredState = { fields: Record<string, string>; source?: StoredSource };

const encoded = new WeakMap<Uint8Array, string>();

function packSource(source: DataSource): StoredSource {
  if (("text" in source ? source.text : source.bytes).length > LARGEST_SOURCE) throw new RangeError("too large");
  if ("text" in source) return source;
  const { bytes, ...rest } = source;
  const base64 = encoded.get(bytes) ?? btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  encoded.set(bytes, base64);
  return { ...rest, base64 };
}

function unpackSource({ text, base64, options = {}, name }: StoredSource): DataSource | null {
  if (typeof text === "string") return { text, options, name };
  if (typeof base64 !== "string") return null;
  return { bytes: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)), options, name: name ?? "" };
}

function pack(state: State): StoredState {
  return {
    fields: Object.fromEntries(printFields(state)),
    source: state.source ? packSource(state.source) : undefined,
  };
}

function unpack({ fields, source = {} }: StoredState): State {
  return patched(DEFAULT_STATE, { ...parseFields(Object.entries(fields)).patch, source: unpackSource(source) });
}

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
