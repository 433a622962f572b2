import { LitElement, type PropertyValues } from "lit";
import type { Data } from "../engine/types";
import { findExample } from "../examples";
import { figure } from "../words/numbers";
import { useChecks, useResults } from "./analysis";
import { textSource } from "./data/source";
import { DataFeed } from "./data-feed";
import { frame } from "./frame";
import { fetchGiven, sourceOfContent, sourceOfData } from "./given-data";
import { Jobs } from "./jobs";
import { nextTask } from "./next-task";
import type { Scene } from "./scene";
import { isLongRun } from "./share/long-run";
import { isSavedAnalysis, readAnalysis } from "./share/saved-analysis";
import { FIELD_NAMES, type FieldName, parseFields } from "./state/fields";
import { type Arrival, PageMemory } from "./state/page-memory";
import { DEFAULT_STATE, patched, type State, shows } from "./state/state";
import { ownWork, type Session } from "./state/storage";
import type { Opened } from "./state/stored";
import { claimDocument, styles } from "./styles";

/** The calculator. Fires `result`, `error` and `state-change`. With the `page` attribute it is the whole page. */
export class HazardScope extends LitElement {
  static override styles = styles;
  static override properties = { state: { attribute: false }, data: { attribute: false }, src: {} };

  static override get observedAttributes() {
    // biome-ignore lint/complexity/noThisInStatic: Lit finalises the class that this getter is called on.
    return [...super.observedAttributes, ...FIELD_NAMES];
  }

  declare src: string | null;
  session: Session = { state: DEFAULT_STATE, setAside: null };

  readonly #jobs = new Jobs(this);
  readonly #feed = new DataFeed();
  readonly #visibility = new IntersectionObserver((entries) => this.#seen(entries), { rootMargin: "200px" });
  readonly #content = new MutationObserver(() => this.#readContent());
  /** Sentences about attributes, or parts of the address, that could not be read. */
  readonly #ignored = new Map<string, string[]>();
  #memory?: PageMemory;
  /** Why the link, or the saved analysis inside the element, could not be opened. */
  #unopened?: Error;
  /** True until the run that a link or a file asks for is known to be short, or the visitor has agreed to it. */
  #unasked = false;
  #started = false;
  #scene?: Scene;
  #announced: unknown[] = [];

  get state(): State {
    return this.session.state;
  }

  /** Fields that are left out keep their values. */
  set state(patch: Partial<State>) {
    const before = this.session;
    const state = patched(before.state, patch);
    const sameData = state.source === before.state.source;
    this.session = { state, setAside: sameData ? before.setAside : state.source ? null : ownWork(before) };
    if (state.source || state.example) this.#unopened = undefined;
    if (this.hasUpdated) this.dispatchEvent(new CustomEvent("state-change", { detail: state }));
  }

  /** The data being analysed. Takes what the engine takes, or text as the data box does. */
  get data(): Data | undefined {
    return this.#feed.reading(this.state).data;
  }

  set data(data: Data | string | undefined) {
    if (data == null) return;
    const source = typeof data === "string" ? textSource(data, {}) : sourceOfData(data);
    // Data from a script goes to the engine as it is, whatever the data box makes of its text.
    if (typeof data !== "string") this.#feed.record(source, { data: { ...data } });
    this.state = { source };
  }

  /** Replaces the whole session, as a reload or the Back button does. */
  restore({ session, faults, unopened, unasked }: Arrival) {
    this.#ignored.set("address", faults);
    this.state = session.state;
    [this.session, this.#unopened, this.#unasked] = [session, unopened, unasked];
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null) {
    if (!FIELD_NAMES.includes(name as FieldName)) return super.attributeChangedCallback(name, old, value);
    const { patch, faults } = parseFields(value === null ? [] : [[name, value]]);
    this.#ignored.set(name, faults);
    const keepsItsSource = name === "example" && value === null && this.state.source;
    if (!keepsItsSource) this.state = { [name]: DEFAULT_STATE[name as FieldName], ...patch };
  }

  override connectedCallback() {
    super.connectedCallback();
    if (this.hasAttribute("page")) {
      claimDocument(this.ownerDocument);
      const saved = !this.#memory && this.#readAnalysis();
      this.#memory ??= new PageMemory(this, saved);
      this.#started = true;
    }
    if (this.getAttribute("loading") === "eager") this.#started = true;
    // The parser may connect the element before it has read the text inside.
    this.#content.observe(this, { childList: true, characterData: true, subtree: true });
    if (!this.hasUpdated && !this.state.source) this.#readContent();
    if (!this.#started) this.#visibility.observe(this);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#visibility.disconnect();
    this.#content.disconnect();
  }

  /** Evaluating the script, loading the locale data for numbers and the first render are each a task of their own. */
  override async scheduleUpdate() {
    if (!this.hasUpdated) {
      await nextTask();
      figure(1);
      await nextTask();
    }
    super.scheduleUpdate();
  }

  override willUpdate(changed: PropertyValues<this>) {
    if (changed.has("src") && this.src) this.state = { example: null, source: null };
  }

  override render() {
    this.#scene = this.#started && !this.#memory?.opening ? this.#buildScene() : undefined;
    return frame(this.#scene, this.state, this.hasAttribute("page"));
  }

  /** Fires each result and each fault once. */
  override updated() {
    if (!this.#scene) return;
    const { answer, quickFit, fit, faults, state } = this.#scene;
    const settled = (job: { status: string }) => job.status === "done" || job.status === "failed";
    const complete = answer.status === "done" && (answer.value?.comparison || settled(fit)) ? answer.value : undefined;
    const errors = [...faults, this.#feed.reading(state).fault];
    const before = this.#announced;
    this.#announced = [complete, ...errors];
    for (const error of new Set(errors)) {
      // It does not bubble: at the window it would pass for an uncaught exception.
      if (error && !before.includes(error)) this.dispatchEvent(new CustomEvent("error", { detail: error }));
    }
    if (!complete || before.includes(complete)) return;
    const { request, empirical, posterior, comparison } = complete;
    const detail = { data: request.data, empirical, posterior, comparison, fit: fit.value ?? quickFit.value };
    this.dispatchEvent(new CustomEvent("result", { detail, bubbles: true, composed: true }));
  }

  #buildScene(): Scene {
    const { state, setAside } = this.session;
    const [jobs, feed] = [this.#jobs, this.#feed];
    const models = jobs.use({ name: "Starting", inputs: [], run: (engine) => engine.models() });
    const download = this.#download();
    const { data, fault } = feed.reading(state);
    if (data && this.#unasked) this.#unasked = isLongRun(state, data);
    const results = useResults(jobs, state, this.#unasked ? undefined : data, models.value);
    // The answer from before a link was followed must not linger as if it were the link's.
    if ((data && this.#unasked) || this.#unopened) results.shown = undefined;
    // The data box shows its own faults, unless it is hidden.
    const dataFault = this.#unopened ?? feed.unknownExample(state) ?? (shows(state, "data") ? undefined : fault);
    return {
      ...results,
      state,
      setAside,
      jobs,
      data,
      source: feed.source(state),
      models: models.value ?? [],
      unit: state.unit ?? findExample(state.example)?.unit ?? feed.unit,
      checks: useChecks(jobs, state, results),
      kept: this.#memory?.kept ?? true,
      faults: [models.error, download?.error, dataFault, results.answer.error].filter((error) => error !== undefined),
      ignored: [...this.#ignored.values()].flat(),
      blocked: fault !== undefined,
      change: (patch) => {
        this.#ignored.clear();
        this.state = patch;
      },
      choose: (option, value) => {
        this.state = { options: { ...this.state.options, [option]: value } };
      },
      open: ({ patch, faults }) => {
        const { panels, lock } = state;
        const opened = patched(DEFAULT_STATE, { ...patch, panels, lock });
        this.restore({ session: { state: opened, setAside: ownWork(this.session) }, faults, unasked: true });
      },
      startLongRun: data && this.#unasked ? this.#consent : undefined,
      record: (source, reading) => {
        feed.record(source, reading);
        this.requestUpdate();
      },
    };
  }

  readonly #consent = () => {
    this.#unasked = false;
    this.requestUpdate();
  };

  #download() {
    const { src, state } = this;
    if (!src || state.source || state.example) return undefined;
    return this.#jobs.use({
      name: "Loading the data",
      inputs: [src, state],
      run: async (_, { signal }) => {
        const given = await fetchGiven(src, signal);
        if (!signal.aborted) this.#take(given);
      },
    });
  }

  /** What the element's own attributes say stands. */
  #take({ patch, faults }: Opened) {
    this.#ignored.set("content", faults);
    this.state = Object.fromEntries(Object.entries(patch).filter(([name]) => !this.hasAttribute(name)));
  }

  /** False if the element holds no saved analysis. */
  #readAnalysis(): boolean {
    const text = this.textContent ?? "";
    if (!isSavedAnalysis(text)) return false;
    try {
      this.#take(readAnalysis(text));
    } catch (error) {
      this.state = { example: null, source: null };
      this.#unopened = error as Error;
    }
    return true;
  }

  #readContent() {
    if (["example", "src", "page"].some((name) => this.hasAttribute(name)) || this.#readAnalysis()) return;
    const source = sourceOfContent(this.textContent ?? "");
    if (source) this.state = { source };
  }

  #seen(entries: IntersectionObserverEntry[]) {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    this.#started = true;
    this.#visibility.disconnect();
    this.requestUpdate();
  }
}
