// The element in which data is typed, pasted or dropped.

import { html, LitElement, nothing, type PropertyValues } from "lit";
import { live } from "lit/directives/live.js";
import { isDoubt, type ReadNote, type ReadOptions } from "../../../input";
import type { ReadError } from "../../../input/reading";
import { VOCABULARIES, type Vocabulary } from "../../../words/vocabulary";
import { type OpenedFile, openFile } from "../../state/open-file";
import { openAnalysis } from "../../state/saved-analysis";
import { type Choosing, type DataSource, editableText, edited, LONGEST_TEXT } from "../../state/source";
import { baseStyles } from "../../styles/base";
import { define } from "../../widgets/define";
import { DropZone } from "./drop-zone";
import { type Outcome, readLive } from "./live-reading";
import { dataStyles } from "./styles";
import { goToLine, isAllSelected, withPasted } from "./text-box";
import { fileView, findingsView, type ReaderReport } from "./views";

const INVITATION = "Type, paste or drop your times.\nMark those still running with +\n7, 34, 42, 63, 74+";

/** Takes data from the user and reads it. Fires `source-change`, `data-read`, `data-fault` and `analysis-open`. */
export class DataPanel extends LitElement {
  static override styles = [baseStyles, dataStyles];
  static override properties = { source: { attribute: false }, locked: { type: Boolean }, words: { attribute: false } };

  source: DataSource = { text: "", options: {} };
  locked = false;
  words: Vocabulary = VOCABULARIES.parts;

  #outcome: Outcome = {};
  #reading?: AbortController;
  /** The last source that came from the user; `typed` if by a key. */
  #own?: { source: DataSource; typed: boolean };
  #opened?: OpenedFile;
  /** A file that was refused, which leaves the data as it was. */
  #refusal?: ReadError;
  /** What a file or a drop took the place of. */
  #replaced?: DataSource;
  /** Stands for the file being opened, until newer data or another file overtakes it. */
  #opening?: symbol;
  #allSelected = false;
  readonly #dropZone = new DropZone();
  #columnsOpen = false;

  get #box(): HTMLTextAreaElement {
    return this.renderRoot.querySelector("textarea") as HTMLTextAreaElement;
  }

  get #notes(): ReadNote[] {
    return [...(this.#opened?.notes ?? []), ...(this.#outcome.result?.notes ?? [])];
  }

  override willUpdate(changed: PropertyValues<this>) {
    if (!changed.has("source")) return;
    const own = this.source === this.#own?.source;
    if (!own) this.#forgetFile();
    this.#refusal = undefined;
    const typed = own && this.#own?.typed === true;
    // The buttons of an old fault would apply its choices to the new data.
    if (!typed) this.#outcome = { result: this.#outcome.result };
    void this.#read(this.source, typed);
  }

  async #read(source: DataSource, typed: boolean) {
    this.#reading?.abort();
    this.#reading = new AbortController();
    const outcome = await readLive(source, typed, this.#reading.signal);
    if (!outcome || source !== this.source) return;
    [this.#outcome, this.#reading] = [outcome, undefined];
    this.#columnsOpen ||= ["no-time-column", "bad-roles"].includes(outcome.fault?.code ?? "");
    this.requestUpdate();
    const { result, fault } = outcome;
    const detail = result ? { ...result, doubts: this.#notes.filter(isDoubt) } : fault;
    this.dispatchEvent(new CustomEvent(result ? "data-read" : "data-fault", { detail }));
  }

  #change(source: DataSource, typed = false) {
    this.#opening = undefined;
    this.#own = { source, typed };
    this.source = source;
    this.dispatchEvent(new CustomEvent("source-change", { detail: source }));
  }

  #replace(source: DataSource, opened?: OpenedFile) {
    const sameFile = opened !== undefined && opened.file === this.#opened?.file && this.source === this.#opened.source;
    if (!sameFile) this.#replaced = editableText(this.source)?.trim() === "" ? undefined : this.source;
    this.#opened = opened;
    this.#change(source);
  }

  async #open(file: File, options?: ReadOptions) {
    const opening = Symbol();
    this.#opening = opening;
    try {
      const analysis = await openAnalysis(file);
      if (this.#opening !== opening) return;
      if (analysis) return void this.dispatchEvent(new CustomEvent("analysis-open", { detail: analysis }));
      const opened = await openFile(file, options);
      if (this.#opening === opening) this.#replace(opened.source, opened);
    } catch (error) {
      if (this.#opening !== opening) return;
      this.#refusal = error as ReadError;
      this.requestUpdate();
    }
  }

  #choose(options: ReadOptions) {
    if (this.#opened && options.sheet !== this.source.options.sheet)
      void this.#open(this.#opened.file, { sheet: options.sheet });
    else this.#change({ ...this.source, options });
    // The button that was pressed is about to go.
    if (this.shadowRoot?.activeElement?.closest(".fault, .notes")) {
      this.renderRoot.querySelector<HTMLElement>(".counts")?.focus({ preventScroll: true });
    }
  }

  #edit(text: string) {
    const source = edited(this.source, text, this.#allSelected);
    this.#allSelected = false;
    if (editableText(this.source) === undefined || "bytes" in source) return this.#replace(source);
    if (source.name === undefined) this.#forgetFile();
    this.#change(source, true);
  }

  #paste(event: ClipboardEvent) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const file = event.clipboardData?.files[0];
    if (this.locked || (text ? text.length <= LONGEST_TEXT : !file)) return;
    event.preventDefault();
    if (text) this.#edit(withPasted(this.#box, text));
    else if (file) void this.#open(file);
  }

  #drag(event: DragEvent) {
    if (this.locked) return;
    const dropped = this.#dropZone.follow(event);
    this.requestUpdate();
    if (typeof dropped === "object") void this.#open(dropped);
    else if (dropped) this.#replace(edited(this.source, dropped, true));
  }

  #pick({ target }: Event) {
    const input = target as HTMLInputElement;
    if (input.files?.[0]) void this.#open(input.files[0]);
    // So that the same file, once mended, can be picked again.
    input.value = "";
  }

  #forgetFile() {
    this.#opened = undefined;
    this.#opening = undefined;
    this.#replaced = undefined;
  }

  #undo(source: DataSource) {
    this.#forgetFile();
    this.#change(source);
  }

  #details(text: string | undefined) {
    const { result, fault } = this.#outcome;
    const { name, options } = this.source;
    const replaced = this.#replaced;
    const choosing: Choosing = { options, choose: this.locked ? undefined : (chosen) => this.#choose(chosen) };
    const workbook = this.#opened?.workbook ?? result?.workbook;
    const findings: ReaderReport = {
      result,
      fault,
      refusal: this.#refusal,
      notes: this.#notes,
      words: this.words,
      isReading: this.#reading !== undefined && text === undefined,
      goToLine: text === undefined ? undefined : (line) => goToLine(this.#box, line),
      columnsOpen: this.#columnsOpen,
      toggleColumns: (open) => {
        this.#columnsOpen = open;
        this.requestUpdate();
      },
    };
    return html`${name || replaced ? fileView(name, workbook, choosing, replaced && (() => this.#undo(replaced))) : nothing}
      ${findingsView(findings, choosing)}`;
  }

  override render() {
    const text = editableText(this.source);
    const { fault } = this.#outcome;
    const drag = (event: DragEvent) => this.#drag(event);
    const noteSelection = () => {
      this.#allSelected = isAllSelected(this.#box);
    };
    return html`<div
      class="panel ${this.#dropZone.isTarget ? "dropping" : ""}"
      @dragstart=${drag} @dragover=${drag} @dragleave=${drag} @dragend=${drag} @drop=${drag}
    >
      <div class="top">
        <label for="box">Data</label>
        <slot></slot>
        ${this.locked ? nothing : html`<label class="open">Open file<input type="file" @change=${this.#pick}></label>`}
      </div>
      <div class="box">
        <textarea
          id="box"
          class=${this.#outcome.result?.preview || fault?.preview ? "table" : ""}
          placeholder=${text === undefined ? "This file is read where it is, not shown here. Typing or pasting replaces it." : INVITATION}
          spellcheck="false" autocomplete="off" autocapitalize="off"
          aria-invalid=${fault && !fault.choices && text ? "true" : "false"}
          ?readonly=${this.locked}
          .value=${live(text ?? "")}
          @beforeinput=${noteSelection}
          @input=${() => this.#edit(this.#box.value)}
          @paste=${this.#paste}
        ></textarea>
      </div>
      ${this.#details(text)}
    </div>`;
  }
}

define("hazard-scope-data", DataPanel);
