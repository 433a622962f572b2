import { html, nothing, render } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { LOGO } from "../views/logo";
import "./lesson";
import { LESSONS } from "./lessons";
import { PAPERS } from "./papers";
import "./redone";
import { learnStyles } from "./styles";

type Chapter = { id: string; title: string; kicker: string; body: unknown };

const lessons = LESSONS.map(
  (lesson, k): Chapter => ({
    ...lesson,
    kicker: `Lesson ${k + 1} of ${LESSONS.length}`,
    body: html`<learn-lesson .lesson=${lesson}></learn-lesson>`,
  }),
);
const papers = PAPERS.map(
  (paper): Chapter => ({
    ...paper,
    kicker: "A paper, redone in your browser",
    body: html`<div class="prose"><p><cite>${paper.citation}</cite> ${paper.about}</p></div>
      ${paper.examples.map((example) => html`<learn-redone .example=${example}></learn-redone>`)}`,
  }),
);
const chapters = [...lessons, ...papers];

/** One chapter at a time, so that leaving one ends its work. */
function show() {
  const place = Math.max(
    chapters.findIndex(({ id }) => `#${id}` === location.hash),
    0,
  );
  const chapter = chapters[place] as Chapter;
  const item = (each: Chapter) =>
    html`<li><a href="#${each.id}" aria-current=${each === chapter ? "page" : nothing}>${each.title}</a></li>`;
  const step = (word: string, to?: Chapter) =>
    to ? html`<a href="#${to.id}">${word}: ${to.title}</a>` : html`<span></span>`;
  document.title = `${chapter.title} · Learn with Hazardscope`;
  render(
    html`<header>
        <a class="brand" href="index.html">${LOGO}Hazardscope</a>
        <nav aria-label="Views">
          <a href="index.html">Analyse</a><a href="index.html#view=explore">Explore</a><a href="#${lessons[0]?.id}" aria-current="true">Learn</a>
        </nav>
      </header>
      <div class="columns">
        <main>
          <p class="aside">${chapter.kicker}</p>
          <h1 tabindex="-1">${chapter.title}</h1>
          ${keyed(chapter.id, chapter.body)}
          <p class="steps">${step("Back", chapters[place - 1])}${step("Next", chapters[place + 1])}</p>
        </main>
        <nav class="contents" aria-label="Contents">
          <h2>Lessons</h2><ol>${lessons.map(item)}</ol>
          <h2>Five papers, redone</h2><ul>${papers.map(item)}</ul>
        </nav>
      </div>`,
    document.body,
  );
}

document.adoptedStyleSheets = [learnStyles.styleSheet as CSSStyleSheet];
show();
addEventListener("hashchange", () => {
  show();
  scrollTo(0, 0);
  document.querySelector("h1")?.focus({ preventScroll: true });
});
