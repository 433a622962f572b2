import {
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from "chart.js";
import annotation from "chartjs-plugin-annotation";
import { whenFree } from "../pacing";
import { TYPEFACE } from "../styles/typeface";
import { configuration, type Theme } from "./configuration";
import { COLOURS, type Plot } from "./plot";

type Size = { width: number; height: number };

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale, Filler, Tooltip, annotation);

/** The Chart.js chart on one canvas, which is kept from one plot to the next. */
export class Drawing {
  #chart?: Chart<"line", { x: number; y: number }[]>;
  #isLayingOut = false;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  get scales() {
    return this.#chart?.scales;
  }

  layOut(plot: Plot, theme: Theme, size: Size) {
    const config = configuration(plot, theme);
    const chart = this.#chart;
    this.#isLayingOut = true;
    const fits = chart?.width === size.width && chart.height === size.height;
    if (fits && chart.currentDevicePixelRatio === devicePixelRatio) {
      Object.assign(chart, { data: config.data, options: config.options });
      chart.update("none");
    } else {
      chart?.destroy();
      Object.assign(this.canvas, size);
      const heldBack = { id: "held-back", beforeRender: () => !this.#isLayingOut };
      this.#chart = new Chart(this.canvas, { ...config, plugins: [heldBack] });
      // A new size wipes the canvas, which must not blink.
      if (chart) this.paint();
    }
    this.#isLayingOut = false;
  }

  paint() {
    this.#chart?.draw();
  }

  destroy() {
    this.#chart?.destroy();
  }
}

/** The first chart drawn runs cold code for a long task. Spend it in parts, while the first answer is computed. */
export function warmUpCharts() {
  const colours = Object.fromEntries(COLOURS.map((name) => [name, "#000"])) as Theme["colours"];
  const x = [1, 2, 3];
  const empty: Plot = { label: "", x: { title: "", bare: true }, y: { title: "", bare: true }, layers: [] };
  const full: Plot = {
    ...empty,
    x: { title: "Time" },
    layers: [{ kind: "line", colour: "text", x, y: x, lower: x, upper: x }],
    marks: [{ kind: "vertical", colour: "text", at: 2, label: "2" }],
  };
  const drawing = new Drawing(document.createElement("canvas"));
  for (const plot of [empty, full]) {
    whenFree(() => drawing.layOut(plot, { colours, font: TYPEFACE }, { width: 100, height: 100 }));
  }
  whenFree(() => {
    drawing.paint();
    drawing.destroy();
  });
}
