import { html, LitElement, nothing, type PropertyValues } from "lit";
import { guard } from "lit/directives/guard.js";
import { figure } from "../../words/numbers";
import { define } from "../define";
import { whenFree } from "../pacing";
import { baseStyles } from "../styles/base";
import { chartStyles } from "../styles/chart";
import { table } from "../widgets";
import type { Theme } from "./configuration";
import { Drawing } from "./drawing";
import { COLOURS, type Layer, type Plot } from "./plot";
import { plotTable } from "./plot-table";

const ROWS_A_SERIES = 50;

function keyItem({ name, kind, colour, dashed, lower, faint }: Layer) {
  const style = [kind, colour, dashed && "dashed", lower?.length && "banded", faint && "faint"].filter(Boolean);
  return html`<li><span class="swatch ${style.join(" ")}"></span>${name}</li>`;
}

/** Draws a `Plot`, with its key, and its numbers as a table on request. */
export class ChartElement extends LitElement {
  static override styles = [baseStyles, chartStyles];
  static override properties = { plot: { attribute: false }, tabulated: { state: true } };

  declare plot?: Plot;
  tabulated = false;

  #drawing?: Drawing;
  #size = { width: 0, height: 0 };
  readonly #resizes = new ResizeObserver(([entry]) => {
    if (entry)
      this.#size = { width: Math.floor(entry.contentRect.width), height: Math.floor(entry.contentRect.height) };
    this.#redraw();
  });

  get canvas(): HTMLCanvasElement | null {
    return this.renderRoot.querySelector("canvas");
  }

  /** The axes as drawn, which turn pixels into values and back. */
  get scales() {
    return this.#drawing?.scales;
  }

  override connectedCallback() {
    super.connectedCallback();
    void this.updateComplete.then(() => {
      if (this.isConnected && this.canvas?.parentElement) this.#resizes.observe(this.canvas.parentElement);
    });
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#drawing?.destroy();
    this.#drawing = undefined;
  }

  override updated(changed: PropertyValues<this>) {
    if (changed.has("plot")) this.#redraw();
  }

  override render() {
    const { plot } = this;
    const named = new Map((plot?.keyless ? [] : (plot?.layers ?? [])).map((layer) => [layer.name, layer]));
    named.delete(undefined);
    const toggle = () => {
      this.tabulated = !this.tabulated;
    };
    // A canvas cannot follow CSS, so each colour has a probe whose transition tells of a change of theme.
    return html`<div class="frame"><canvas role="img" aria-label=${plot?.label ?? "Chart"}></canvas></div>
      <div class="foot">
        ${named.size > 0 ? html`<ul class="key">${[...named.values()].map(keyItem)}</ul>` : nothing}
        <button class="quiet" aria-expanded=${this.tabulated} @click=${toggle}>Table</button>
      </div>
      ${plot && this.tabulated ? this.#table(plot) : nothing}
      <div class="probes" @transitionend=${this.#redraw}>${COLOURS.map((name) => html`<i class=${name}></i>`)}</div>`;
  }

  #table(plot: Plot) {
    const { heads, rows } = plotTable(plot, ROWS_A_SERIES);
    const reads = (value: number, column: number) => ((column === 0 ? plot.x : plot.y).format ?? figure)(value);
    const cells = rows.map(([series, ...values]) => [series, ...values.map(reads)]);
    return table("The chart’s numbers", heads, cells);
  }

  #theme(): Theme {
    const probes = [...this.renderRoot.querySelectorAll(".probes i")];
    const colours = Object.fromEntries(probes.map((probe) => [probe.className, getComputedStyle(probe).color]));
    return { colours: colours as Theme["colours"], font: getComputedStyle(this).fontFamily };
  }

  readonly #redraw = () => whenFree(this.#layOut);

  /** Laying a chart out and painting it are two tasks, between which the canvas keeps its last picture. */
  readonly #layOut = () => {
    const { plot, canvas } = this;
    if (!plot || !canvas || !this.isConnected || this.#size.width === 0) return;
    this.#drawing ??= new Drawing(canvas);
    this.#drawing.layOut(plot, this.#theme(), this.#size);
    whenFree(this.#paint);
  };

  readonly #paint = () => this.#drawing?.paint();
}

define("hazard-scope-chart", ChartElement);

/** A chart of `plot(...inputs)`, which is worked out and drawn again only when an input changes. */
export function chart<Inputs extends unknown[]>(plot: (...inputs: Inputs) => Plot, ...inputs: Inputs) {
  return html`<hazard-scope-chart .plot=${guard([plot, ...inputs], () => plot(...inputs))}></hazard-scope-chart>`;
}
