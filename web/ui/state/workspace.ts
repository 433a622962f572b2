// The one place where an element's state changes.
import { DEFAULT_STATE, patched, type State } from "./state";
import { ownWork, type Session } from "./storage";
import type { Opened } from "./stored";

/** A session that comes from outside: `unopened` says why it has no data, `unasked` that someone else may have set it. */
export type Arrival = { session: Session; faults: string[]; unopened?: Error; unasked: boolean };

/** One element's state, with the user's own work that is set aside and what went wrong on the way in. */
export class Workspace {
  session: Session = { state: DEFAULT_STATE, setAside: null };
  /** Sentences about what could not be read, by where it came from: an attribute, the address or the content. */
  readonly ignored = new Map<string, string[]>();
  /** Why the link, or the saved analysis inside the element, could not be opened. */
  unopened?: Error;
  /** True until the run that a link or a file asks for is known to be short, or the visitor has agreed to it. */
  unasked = false;

  constructor(private readonly changed: (state: State) => void) {}

  get state(): State {
    return this.session.state;
  }

  /** Fields that are left out keep their values. */
  change(patch: Partial<State>) {
    const before = this.session;
    const state = patched(before.state, patch);
    const sameData = state.source === before.state.source;
    this.session = { state, setAside: sameData ? before.setAside : state.source ? null : ownWork(before) };
    if (state.source || state.example) this.unopened = undefined;
    this.changed(state);
  }

  /** Replaces the whole session, as a reload or the Back button does. */
  restore({ session, faults, unopened, unasked }: Arrival) {
    this.ignored.set("address", faults);
    Object.assign(this, { session, unopened, unasked });
    this.changed(session.state);
  }

  /** Shows a saved analysis in place of this one, with the same panels and locks. */
  open({ patch, faults }: Opened) {
    const { panels, lock } = this.state;
    const state = patched(DEFAULT_STATE, { ...patch, panels, lock });
    this.restore({ session: { state, setAside: ownWork(this.session) }, faults, unasked: true });
  }
}
