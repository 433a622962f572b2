import { html, LitElement, nothing, type PropertyValues } from "lit";
import { findExample } from "../../examples";
import { define } from "../define";
import { type Calculator, type Result, type Setup, setUp } from "./calculator";

export type Lesson = {
  id: string;
  title: string;
  text: unknown;
  start: Setup;
  /** Things to change. The first option of each holds at the start. */
  dials: { label: string; options: [label: string, setup: Setup][] }[];
  /** What to notice in a result. */
  reading(result: Result): string;
  /** Shown above the calculator. */
  figure?(result?: Result): unknown;
  question: {
    text: string;
    choices: string[];
    right: number;
    /** The option of each dial under which the calculator gives the answer. */
    dials: number[];
    explain(result: Result): string | Promise<string>;
  };
};

function radios(label: string, options: string[], current: number | undefined, choose: (place: number) => void) {
  const radio = (text: string, place: number) =>
    html`<label><input type="radio" name=${label} .checked=${place === current} @change=${() => choose(place)}>${text}</label>`;
  return html`<fieldset><legend>${label}</legend><div class="options">${options.map(radio)}</div></fieldset>`;
}

/** One lesson: its text, dials over a live calculator, and a question that the calculator settles. */
class LessonElement extends LitElement {
  static override properties = {
    dials: { state: true },
    guess: { state: true },
    result: { state: true },
    revealed: { state: true },
  };

  declare lesson: Lesson;
  declare dials?: number[];
  declare guess?: number;
  declare result?: Result;
  /** Empty while the calculator is working the answer out. */
  declare revealed?: string;

  override createRenderRoot() {
    return this;
  }

  override willUpdate() {
    this.dials ??= this.lesson.dials.map(() => 0);
  }

  override updated(changed: PropertyValues<this>) {
    if (!changed.has("dials")) return;
    const { start, dials } = this.lesson;
    const setup: Setup = Object.assign(
      { lock: ["all"] },
      start,
      ...dials.map((dial, k) => dial.options[this.dials?.[k] ?? 0]?.[1]),
    );
    const example = findExample(setup.example ?? null);
    const calculator = this.querySelector("hazard-scope") as Calculator;
    void setUp(calculator, { unit: example?.unit, ...setup }, example?.text ?? "");
  }

  override render() {
    const { lesson, dials = [], result, guess, revealed } = this;
    const { question } = lesson;
    const dial = ({ label, options }: Lesson["dials"][number], k: number) =>
      radios(
        label,
        options.map(([text]) => text),
        dials[k],
        (place) => this.#turn(dials.with(k, place)),
      );
    const verdict =
      guess === question.right ? "Right." : `Not quite. The answer is “${question.choices[question.right]}”.`;
    const guessed = (place: number) => {
      [this.guess, this.revealed] = [place, undefined];
    };
    return html`<div class="prose">${lesson.text}</div>
      <section class="box" aria-labelledby="try">
        <h2 id="try">Try it</h2>
        ${lesson.dials.map(dial)}
        <p class="reading" aria-live="polite">${result ? lesson.reading(result) : "Working it out…"}</p>
      </section>
      ${lesson.figure?.(result)}
      <hazard-scope loading="eager" @result=${this.#arrived}></hazard-scope>
      <section class="box" aria-labelledby="question">
        <h2 id="question">Guess, then check</h2>
        ${radios(question.text, question.choices, guess, guessed)}
        <button class="primary" ?disabled=${guess === undefined} @click=${this.#reveal}>Ask the calculator</button>
        <p class="revealed" aria-live="polite">${revealed ? html`<b>${verdict}</b> ${revealed}` : revealed === "" ? "Working it out…" : nothing}</p>
      </section>`;
  }

  #turn(dials: number[]) {
    if (`${dials}` === `${this.dials}`) return;
    [this.dials, this.result] = [dials, undefined];
    if (this.revealed === "") this.revealed = undefined;
  }

  #arrived({ detail }: CustomEvent<Result>) {
    this.result = detail;
    void this.#explain();
  }

  #reveal() {
    this.#turn(this.lesson.question.dials);
    this.revealed = "";
    void this.#explain();
  }

  async #explain() {
    const { result } = this;
    if (this.revealed !== "" || !result) return;
    const explained = await Promise.resolve(this.lesson.question.explain(result)).catch(
      ({ message }: Error) => message,
    );
    // A dial or the guess may have changed meanwhile.
    if (this.revealed === "" && this.result === result) this.revealed = explained;
  }
}

define("learn-lesson", LessonElement);
