import { html, LitElement, nothing, type PropertyValues } from "lit";
import { live } from "lit/directives/live.js";
import { type ReadOptions, type ReadResult, readData } from "../../input";
import type { ReadError } from "../../input/reading";
import { define } from "../define";
import { openAnalysis } from "../share/saved-analysis";
import { baseStyles } from "../styles/base";
import { type OpenedFile, openFile } from "./open-file";
import { type DataSource, editableText, edited, LONGEST_TEXT } from "./source";
import { dataStyles } from "./styles";
import { type Choosing, columnsView, countsView, faultView, notesView } from "./views";

const TYPING_PAUSE = 250;
const INVITATION = "Type, paste or drop your times.\nMark those still running with +\n7, 34, 42, 63, 74+";

/** Takes data from the user and reads it. Fires `source-change`, `data-read`, `data-fault` and `analysis-open`. */
export class DataPanel extends LitElement {
  static override styles = [baseStyles, dataStyles];
  static override properties = { source: { attribute: false }, locked: { type: Boolean } };

  source: DataSource = { text: "", options: {} };
  locked = false;

  #outcome: { result?: ReadResult; fault?: ReadError } = {};
  #reading?: AbortController;
  /** The last source that came from the user; `typed` if by a key. */
  #own?: { source: DataSource; typed: boolean };
  #opened?: OpenedFile;
  /** A file that was refused, which leaves the data as it was. */
  #refusal?: ReadError;
  /** What a file or a drop took the place of. */
  #replaced?: DataSource;
  #opening?: File;
  #allSelected = false;
  #dragging: "in" | "within" | undefined;
  #columnsOpen = false;

  get #box(): HTMLTextAreaElement {
    return this.renderRoot.querySelector("textarea") as HTMLTextAreaElement;
  }

  override willUpdate(changed: PropertyValues<this>) {
    if (!changed.has("source")) return;
    const own = this.source === this.#own?.source;
    if (!own) this.#forgetFile();
    this.#refusal = undefined;
    const typed = own && this.#own?.typed === true;
    // The buttons of an old fault would apply its choices to the new data.
    if (!typed) this.#outcome = { result: this.#outcome.result };
    void this.#read(this.source, typed ? TYPING_PAUSE : 0);
  }

  async #read(source: DataSource, pause: number) {
    this.#reading?.abort();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    if (pause > 0) await new Promise((resolve) => setTimeout(resolve, pause));
    const outcome = await readData("text" in source ? source.text : source.bytes, source.options, { signal }).then(
      (result) => ({ result, fault: undefined }),
      (fault: ReadError) => ({ fault, result: undefined }),
    );
    if (signal.aborted || source !== this.source) return;
    [this.#outcome, this.#reading] = [outcome, undefined];
    this.#columnsOpen ||= ["no-time-column", "bad-roles"].includes(outcome.fault?.code ?? "");
    this.requestUpdate();
    const { result, fault } = outcome;
    this.dispatchEvent(new CustomEvent(result ? "data-read" : "data-fault", { detail: result ?? fault }));
  }

  #change(source: DataSource, typed = false) {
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
    this.#opening = file;
    try {
      const analysis = await openAnalysis(file);
      if (analysis) return void this.dispatchEvent(new CustomEvent("analysis-open", { detail: analysis }));
      const opened = await openFile(file, options);
      if (this.#opening === file) this.#replace(opened.source, opened);
    } catch (error) {
      this.#refusal = error as ReadError;
      this.requestUpdate();
    }
  }

  #choose(options: ReadOptions) {
    if (this.#opened && options.sheet !== this.source.options.sheet)
      void this.#open(this.#opened.file, { sheet: options.sheet });
    else this.#change({ ...this.source, options });
    // The button that was pressed is about to go.
    if (this.#outcome.fault && this.shadowRoot?.activeElement?.closest(".fault")) {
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
    const { value, selectionStart, selectionEnd } = this.#box;
    if (text) this.#edit(value.slice(0, selectionStart) + text + value.slice(selectionEnd));
    else if (file) void this.#open(file);
  }

  #drag(event: DragEvent) {
    if (this.locked || (this.#dragging === "within" && event.type !== "dragend")) return;
    if (event.type === "dragover" || event.type === "drop") event.preventDefault();
    this.#dragging = event.type === "dragstart" ? "within" : event.type === "dragover" ? "in" : undefined;
    this.requestUpdate();
    if (event.type !== "drop") return;
    const file = event.dataTransfer?.files[0];
    const text = event.dataTransfer?.getData("text/plain");
    if (file) void this.#open(file);
    else if (text) this.#replace(edited(this.source, text, true));
  }

  #pick({ target }: Event) {
    const input = target as HTMLInputElement;
    if (input.files?.[0]) void this.#open(input.files[0]);
    // So that the same file, once mended, can be picked again.
    input.value = "";
  }

  #goToLine(line: number) {
    const box = this.#box;
    const lines = box.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    box.focus();
    box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    box.scrollTop = ((line - 0.5) / lines.length) * box.scrollHeight - box.clientHeight / 2;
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

  #fileRow() {
    const { sheet, sheets = [] } = this.#opened?.workbook ?? this.#outcome.result?.workbook ?? {};
    const replaced = this.#replaced;
    if (!this.source.name && !replaced) return nothing;
    const pick = ({ target }: Event) => this.#choose({ sheet: (target as HTMLSelectElement).value });
    const options = sheets.map(
      (name) => html`<option value=${name} .selected=${live(name === sheet)}>${name}</option>`,
    );
    return html`<div class="file">
      <span title=${this.source.name ?? ""}>${this.source.name ?? "The data was replaced."}</span>
      ${sheets.length > 1 ? html`<select aria-label="Sheet" ?disabled=${this.locked} @change=${pick}>${options}</select>` : nothing}
      ${replaced && !this.locked ? html`<button class="link" @click=${() => this.#undo(replaced)}>Go back</button>` : nothing}
    </div>`;
  }

  #findings(text: string | undefined) {
    const { result, fault } = this.#outcome;
    const { options } = this.source;
    const choosing: Choosing = { options, choose: this.locked ? undefined : (chosen) => this.#choose(chosen) };
    const preview = result?.preview ?? fault?.preview;
    const slow = this.#reading && text === undefined;
    const notes = [...(this.#opened?.notes ?? []), ...(result?.notes ?? [])].filter(({ code }) => code !== "sheet");
    const shownFault = this.#refusal ?? fault;
    const { sheet, ...answers } = options;
    const toggle = ({ target }: Event) => {
      this.#columnsOpen = (target as HTMLDetailsElement).open;
      this.requestUpdate();
    };
    return html`
      <div class="counts ${slow || result ? "" : "unseen"}" tabindex="-1" aria-live="polite">
        ${slow ? "Reading…" : result ? countsView(result.counts, choosing) : nothing}
      </div>
      ${shownFault ? faultView(shownFault, choosing, text === undefined ? undefined : (line) => this.#goToLine(line)) : nothing}
      ${slow ? nothing : notesView(notes)}
      ${
        preview && !slow
          ? html`<details .open=${live(this.#columnsOpen)} @toggle=${toggle}>
              <summary>Columns and their roles</summary>
              ${this.#columnsOpen || preview.columns.length < 30 ? columnsView(preview, choosing) : nothing}
            </details>`
          : nothing
      }
      ${
        !this.locked && Object.keys(answers).some((name) => name !== "swap" || fault)
          ? html`<button class="link forget" @click=${() => this.#choose(sheet === undefined ? {} : { sheet })}>Forget my choices</button>`
          : nothing
      }`;
  }

  override render() {
    const text = editableText(this.source);
    const { fault } = this.#outcome;
    const drag = (event: DragEvent) => this.#drag(event);
    const noteSelection = () => {
      const { value, selectionStart, selectionEnd } = this.#box;
      this.#allSelected = selectionEnd - selectionStart === value.length;
    };
    return html`<div
      class="panel ${this.#dragging === "in" ? "dropping" : ""}"
      @dragstart=${drag} @dragover=${drag} @dragleave=${drag} @dragend=${drag} @drop=${drag}
    >
      <div class="top">
        <label for="box">Data</label>
        <slot></slot>
        ${this.locked ? nothing : html`<label class="open">Open file<input type="file" @change=${this.#pick}></label>`}
      </div>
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
      ${this.#fileRow()} ${this.#findings(text)}
    </div>`;
  }
}

define("hazard-scope-data", DataPanel);
