// The data sets that the Data menu offers, each with its settings.

import { printFields } from "./fields";
import { contentOf, type DataSource, hasSameContent, isBlank, sheetOf } from "./source";
import { DEFAULT_STATE, patched, type State, settingsFrom } from "./state";
import { parseStored, type Stored, store, storedTexts, unstore } from "./storage";

export const MOST_KEPT = 12;

/** What is on the screen. `id` lasts through edits of the data. What came from a link or the host page is not `isOwn`. */
export type Session = { id: string; state: State; isOwn: boolean };
export type DataSet = Session & Stored & { state: { source: DataSource } };

/** Whether two states have the same data, read in the same way, with the same settings of its own. */
function areAlike(one: State, other: State): boolean {
  const settings = (state: State) =>
    JSON.stringify([
      state.source?.options,
      sheetOf(state.source),
      printFields(patched(DEFAULT_STATE, settingsFrom(state, DEFAULT_STATE))),
    ]);
  return hasSameContent(one.source, other.source) && settings(one) === settings(other);
}

let lastTime = 0;
/** The time, but never twice the same, so that it gives an order. */
function now(): number {
  lastTime = Math.max(lastTime + 1, Date.now());
  return lastTime;
}

/** Ids sort by age, and differ between tabs. */
export const newId = () => `${now()}-${Math.random().toString(36).slice(2, 8)}`;

/** The user's own data sets, and the last that came from someone else, which is never stored. */
export class DataSets {
  readonly #sets = new Map<string, DataSet>();
  /** What storage held when this tab last looked. */
  #texts = new Map<string, string>();
  readonly #unstored = new Set<string>();
  /** Set for the full page. Without it, data sets last as long as the element. */
  usesStorage = false;

  /** The last used first. */
  get all(): DataSet[] {
    return [...this.#sets.values()].sort((a, b) => b.usedAt - a.usedAt);
  }

  get(id: string | undefined): DataSet | undefined {
    return this.#sets.get(id ?? "");
  }

  /** Whether storage has refused the data set as it now is. */
  isRefused(id: string): boolean {
    return this.#unstored.has(id);
  }

  /** Takes in what other tabs have stored or forgotten. */
  refresh() {
    if (!this.usesStorage) return;
    const texts = storedTexts();
    for (const id of this.#texts.keys()) if (!texts.has(id)) this.#sets.delete(id);
    for (const [id, text] of texts) {
      const stored = text !== this.#texts.get(id) && parseStored(text);
      if (stored) this.#sets.set(id, { ...stored, id, isOwn: true } as DataSet);
    }
    this.#texts = texts;
  }

  /** The user's data set that has this very data and these settings, if one has. */
  twinOf(state: State): DataSet | undefined {
    return this.all.find(
      (set) => set.isOwn && set.state.source.name === state.source?.name && areAlike(set.state, state),
    );
  }

  /** Keeps a change made to `before`. If that is not what is kept, as after an edit in another tab, both stay. */
  keep(session: Session, before?: State): Session {
    const { state, isOwn } = session;
    if (!state.source) return session;
    this.refresh();
    const held = this.get(session.id);
    const id = isOwn && held && before && !areAlike(held.state, before) ? newId() : session.id;
    const set = { ...session, id, usedAt: now() } as DataSet;
    if (isBlank(state.source) || contentOf(state.source).length < 2) this.forget(id);
    else {
      this.#sets.set(id, set);
      if (isOwn && this.usesStorage) this.#store(set);
    }
    const alike = this.all.filter((each) => each.isOwn === isOwn);
    for (const old of alike.slice(isOwn ? MOST_KEPT : 1)) this.forget(old.id);
    return { ...session, id };
  }

  forget(id: string) {
    this.#sets.delete(id);
    if (this.#texts.delete(id)) unstore(id);
  }

  #store(set: DataSet) {
    const text = store(set.id, set);
    if (text === undefined) return void this.#unstored.add(set.id);
    this.#texts.set(set.id, text);
    this.#unstored.delete(set.id);
  }
}
