import type { ChartElement } from "../chart/chart-element";
import { picture } from "./picture";

const STYLE = `body{max-width:46em;margin:2em auto;padding:0 1em;font:11pt/1.45 system-ui,sans-serif;color:#182230}
h1{font-size:1.3em}h2{font-size:1.1em;margin:1.4em 0 .2em}p{margin:.4em 0}section{break-inside:avoid}
.headline{font-size:1.3em;font-weight:600}img{display:block;width:100%;max-width:36em}
table{width:100%;border-collapse:collapse;font-size:.9em}th,td{padding:.25em .5em;border-bottom:1px solid #ccc;text-align:right}
.words{text-align:left}dl,.explains,small{color:#566173;font-size:.85em}dt,dd{display:inline;margin:0}dt{font-weight:600}
.field,.estimates small{display:block}.field>span::after{content:":"}.ruling>:first-child{font-weight:600}`;

/** A card as it stands on the screen, with pictures for charts and text for controls. */
function printable(card: Element): Element {
  const copy = card.cloneNode(true) as Element;
  const pairs = <Found extends Element>(selector: string) => {
    const originals = card.querySelectorAll<Found>(selector);
    return [...copy.querySelectorAll(selector)].map((clone, place) => [clone, originals[place] as Found] as const);
  };
  for (const [clone, { plot }] of pairs<ChartElement>("hazard-scope-chart")) {
    clone.replaceWith(plot ? Object.assign(new Image(), { src: picture(plot, ""), alt: plot.label }) : "");
  }
  for (const [clone, field] of pairs<HTMLInputElement & Partial<Pick<HTMLSelectElement, "selectedOptions">>>(
    "select, input",
  )) {
    const ticked = field.type === "checkbox" && (field.checked ? "☑" : "☐");
    clone.replaceWith(` ${ticked || (field.selectedOptions?.[0]?.text ?? (field.value || field.placeholder))} `);
  }
  for (const button of copy.querySelectorAll("button.link, [aria-pressed=true]:not([aria-label$=axis] *)"))
    button.replaceWith(button.textContent);
  for (const control of copy.querySelectorAll("button, svg, .unseen")) control.remove();
  return copy;
}

/** A page without scripts: every card that is open, then the methods. */
export function reportHtml(cards: Element[], methods: string): string {
  const report = document.implementation.createHTMLDocument("Hazardscope report");
  const element = (name: string, textContent: string) => Object.assign(report.createElement(name), { textContent });
  report.body.append(
    element("h1", "Does the failure rate turn, and when?"),
    ...cards.map(printable),
    element("h2", "Methods"),
    element("p", methods),
  );
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${report.title}</title>`;
  return `<!doctype html><html lang="en">${head}<style>${STYLE}</style><main>${report.body.innerHTML}</main></html>`;
}

/** Through a frame that is never seen, since a new window might be blocked. */
export function print(page: string, holder: Element) {
  const frame = Object.assign(document.createElement("iframe"), { srcdoc: page, className: "unseen", inert: true });
  frame.title = "The report being printed";
  frame.addEventListener("load", () => frame.contentWindow?.print());
  holder.querySelector("iframe")?.remove();
  holder.append(frame);
}
