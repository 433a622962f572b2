import { html, nothing } from "lit";
import type { ChartElement } from "../chart/chart-element";
import { plotTable } from "../chart/plot-table";
import type { AnsweredScene, Scene } from "../scene";
import { csv, drawsCsv, estimatesCsv, tableCsv } from "../share/csv";
import { copyBox } from "./copy-box";
import { methodsParagraph } from "./methods";
import { analysisOffer, offer, pageOffer, saveButton } from "./offers";
import { picture } from "./picture";
import { print, reportHtml } from "./report";

const fileName = (title: string, type: string) =>
  `hazardscope-${title
    .toLowerCase()
    .match(/[\p{L}\d]+/gu)
    ?.join("-")
    .slice(0, 60)}.${type}`;

function chartOffers(card: Element) {
  const charts = [...card.querySelectorAll<ChartElement>("hazard-scope-chart")];
  return charts.map(({ plot }) => {
    if (!plot) return nothing;
    const heading = card.querySelector("h2")?.textContent ?? "Chart";
    const title = charts.length > 1 ? `${heading}: ${plot.y.title || plot.x.title}` : heading;
    const numbers = () => {
      const { heads, rows } = plotTable(plot);
      return csv([heads, ...rows]);
    };
    return offer(title, "Chart", [
      saveButton("PNG", fileName(title, "png"), () => picture(plot, title), title),
      saveButton("CSV", fileName(title, "csv"), numbers, title),
    ]);
  });
}

/** The estimates have an export of their own, in full precision. */
function tableOffers(card: Element) {
  return [...card.querySelectorAll<HTMLTableElement>("table:not(.estimates *)")].map((table) => {
    const title = table.parentElement?.getAttribute("aria-label") ?? "Table";
    return offer(
      title,
      "Table, as shown",
      saveButton("CSV", fileName(title, "csv"), () => tableCsv(table), title),
    );
  });
}

function analysisOffers(scene: AnsweredScene, cards: Element[], methods: string) {
  const { hazard, posterior } = scene.shown;
  const fit = posterior && (scene.fit.value ?? scene.quickFit.value);
  const report = () => reportHtml(cards, methods);
  const printReport = ({ target }: Event) => print(report(), (target as Element).parentElement as Element);
  const estimates = () => estimatesCsv(hazard, posterior, fit);
  return [
    offer("Report", "The answer, all that is open, and the methods.", [
      html`<button @click=${printReport}>Print report</button>`,
      saveButton("Save report", fileName("report", "html"), report),
    ]),
    offer("Estimates", "In full precision.", saveButton("CSV", fileName("estimates", "csv"), estimates, "Estimates")),
    posterior &&
      offer(
        "Posterior draws",
        "In R: posterior::as_draws_df(read.csv(file))",
        saveButton("CSV", fileName("draws", "csv"), () => drawsCsv(posterior), "Posterior draws"),
      ),
  ];
}

/** Offers whatever is on the screen under `root`, so that a new panel needs no export of its own. */
export function exportDialog(scene: Scene, root: ParentNode) {
  const { shown, stale, state, answer } = scene;
  const cards = [...root.querySelectorAll("main .card:not(.card *, .stale *, :has(.stale, .blank))")];
  const answered = shown && !stale && answer.status === "done" && root.querySelector(".answer") && { ...scene, shown };
  const methods = answered && methodsParagraph(answered);
  return html`
    ${scene.jobs.having("running").length > 0 ? html`<p class="notice">Some results are still being computed.</p>` : nothing}
    <ul class="offers">
      ${methods ? analysisOffers(answered, cards, methods) : nothing}
      ${cards.map((card) => [chartOffers(card), tableOffers(card)])} ${analysisOffer(state)}${pageOffer(state)}
    </ul>
    ${methods ? html`<h2 class="label">Methods paragraph</h2>${copyBox("Methods", methods, 5)}` : nothing}`;
}
