// The Embed dialog: builds a snippet, link or file for an analysis, an exercise, parts of Explore or a lesson.
import { html, nothing, type ReactiveController, type ReactiveControllerHost } from "lit";
import type { Scene } from "../scene";
import type { State } from "../state/state";
import { failure, notices, type Option, segmented } from "../widgets";
import { copyBox } from "./copy-box";
import {
  analysisForm,
  type Choices,
  exerciseForm,
  exploreForm,
  FIRST_CHOICES,
  lessonForm,
  textField,
} from "./embed/choices";
import { attribute, type Embedding, embeddingOf, lessonClass, loadLessons } from "./embed/embedding";
import { offer, reachNotice, saveButton } from "./offers";
import { LEARN_ADDRESS, pageAddress } from "./site";

const SUBJECTS: Option[] = [
  ["analyse", "This analysis"],
  ["exercise", "An exercise"],
  ["explore", "Explore"],
  // A saved page has no lessons beside it.
  ...(LEARN_ADDRESS ? [["lesson", "A lesson"] as Option] : []),
];
const KINDS: Option[] = [
  ["frame", "Frame"],
  ["script", "Script and element"],
  ["link", "Link"],
];
const ADVICE: Record<string, string> = {
  frame: "For a course platform: paste it into the editor’s HTML view.",
  script: "For a page of your own: it takes the page’s width and grows to fit.",
  link: "For a message or a slide.",
};
/** In pixels: the frame's own padding, and room for a line more of text. */
const MARGIN = 48;
/** An exercise grows once it is answered, so its preview is no measure until then. */
const LEAST_EXERCISE_HEIGHT = 1300;

/** Keeps the lecturer's choices while the dialog is shut. */
export class EmbedDialog implements ReactiveController {
  #chosen = { ...FIRST_CHOICES, subject: "" };
  #kind = "frame";
  #address = pageAddress();
  #height = 0;
  #fault?: Error;
  /** `fragment` is empty while it is being compressed. */
  #built?: { state: State; chosen: Choices; embedding: Embedding; fragment: string | undefined };
  readonly #resizes = new ResizeObserver(([entry]) => {
    const height = entry?.contentRect.height;
    if (height && height !== this.#height) this.#change(() => (this.#height = height));
  });

  constructor(private readonly host: ReactiveControllerHost & Element) {
    host.addController(this);
  }

  hostUpdated() {
    const preview = this.host.querySelector(".preview > div");
    if (preview) this.#resizes.observe(preview);
    else this.#resizes.disconnect();
  }

  render(scene: Scene, tabs: Option[]) {
    const { state } = scene;
    const subject = this.#chosen.subject || (state.view === "explore" ? "explore" : "analyse");
    const form = { chosen: { ...this.#chosen, subject }, choose: this.#choose };
    const { embedding, fragment } = this.#build(state, subject);
    const kind = this.#kind;
    // An address copied from the browser's bar ends in a fragment of its own, which would spoil the snippet's.
    const address = this.#address.trim().replace(/#.*/, "");
    // The preview is where a lecturer sets Explore's law, so what is set there goes into the snippet.
    const adopt = ({ detail: { options } }: CustomEvent<State>) => {
      if (subject === "explore" && JSON.stringify(options) !== JSON.stringify(state.options)) scene.change({ options });
    };
    const isTooLarge = kind !== "script" && fragment === undefined;
    return html`<div class="embed">
      <div class="stack">
        <div>${segmented("What to embed", SUBJECTS, subject, (subject) => this.#choose({ subject }))}</div>
        ${subject === "exercise" ? exerciseForm(form, scene) : nothing}
        ${subject === "lesson" ? lessonForm(form, lessonClass()?.lessons ?? []) : subject === "explore" ? exploreForm(form) : analysisForm(form, tabs)}
        ${subject === "lesson" && this.#fault ? failure(this.#fault) : notices(embedding.faults.map((message) => ({ message })))}
        ${textField("Where Hazardscope is hosted", this.#address, (typed) => this.#change(() => (this.#address = typed)))}
        ${reachNotice(address)}
        <div>${segmented("Kind of snippet", KINDS, kind, (next) => this.#change(() => (this.#kind = next)))}</div>
        <p class="hint">${isTooLarge ? "This data is too large for a frame’s address. Use the script, or the file below." : ADVICE[kind]}</p>
        ${copyBox("Snippet", this.#snippet(embedding, address, fragment), 3)}
        <ul class="offers">${offer("Self-contained page", "What the preview shows, in one file that runs with no network.", saveButton("Save HTML", "hazardscope.html", embedding.file))}</ul>
      </div>
      <section class="preview" aria-label="Preview"><h2 class="label">Preview</h2><div @state-change=${{ handleEvent: adopt, capture: true }}>${embedding.preview}</div></section>
    </div>`;
  }

  #snippet({ element, scripts, page }: Embedding, address: string, fragment?: string): string {
    const beside = (file: string) => address.replace(/(\/[^/]*\.html?|\/)?(\?.*)?$/, `/${file}`);
    if (this.#kind === "script") {
      return [...scripts.map((file) => `<script${attribute("src", beside(file))} defer></script>`), element].join("\n");
    }
    if (!fragment) return "";
    const link = `${page ? beside(page) : address}#${fragment}`;
    if (this.#kind === "link") return link;
    const height = Math.max(this.#height, this.#chosen.subject === "exercise" ? LEAST_EXERCISE_HEIGHT : 0);
    const size = `width="100%" height="${Math.ceil(height / 10) * 10 + MARGIN}"`;
    const source = attribute("src", link).replaceAll("&#38;", "&amp;");
    return `<iframe title="Hazardscope ${page ? "lesson" : "analysis"}" ${size} style="border: 0" loading="lazy"${source}></iframe>`;
  }

  #build(state: State, subject: string) {
    const chosen = this.#chosen;
    if (this.#built?.state === state && this.#built.chosen === chosen) return this.#built;
    const embedding = embeddingOf(state, { ...chosen, subject });
    const built = { state, chosen, embedding, fragment: "" as string | undefined };
    void embedding.fragment().then((fragment) => this.#change(() => (built.fragment = fragment)));
    this.#built = built;
    return built;
  }

  readonly #choose = (change: Partial<Choices>) => {
    this.#change(() => (this.#chosen = { ...this.#chosen, ...change }));
    if (change.subject !== "lesson" || lessonClass()) return;
    void loadLessons()
      .then(
        () => undefined,
        () => new Error("The lessons could not be loaded: learn.js is not beside hazardscope.js."),
      )
      .then((fault) => this.#change(() => (this.#fault = fault)));
  };

  #change(assign: () => unknown) {
    assign();
    this.host.requestUpdate();
  }
}
