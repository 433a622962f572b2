// The data sets that the Data menu offers, each with its settings.
import { contentOf, type DataSource, hasSameContent, isBlank } from "./source";
import type { State } from "./state";
import { parseStored, type Stored, store, storedTexts, unstore } from "./storage";

export const MOST_KEPT = 12;

/** What is on the screen. `id` lasts through edits of the data. What came from a link or the host page is not `isOwn`. */
export type Session = { id: string; state: State; isOwn: boolean };
export type DataSet = Session & Stored & { state: { source: DataSource } };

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

  /** Keeps a change made to `before`. If another tab has edited that data since, both stay, and this one gets a new id. */
  keep(session: Session, before: DataSource | null): Session {
    const { state, isOwn } = session;
    if (!state.source) return session;
    this.refresh();
    const held = this.get(session.id);
    const id = held && !hasSameContent(held.state.source, before) ? newId() : session.id;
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
