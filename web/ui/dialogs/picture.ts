import { Chart } from "chart.js";
import { configuration, type Theme } from "../chart/configuration";
import type { Plot } from "../chart/plot";
import { PALETTE } from "../styles/palette";
import { TYPEFACE } from "../styles/typeface";

const [WIDTH, HEIGHT, MARGIN, LINE] = [720, 360, 16, 22];
const PIXELS_A_POINT = 2;
const KEY_COLUMNS = 3;

/** Light, whatever the page's theme: a picture goes on paper and slides. */
const THEME = {
  colours: Object.fromEntries(Object.entries(PALETTE).map(([name, [light]]) => [name, light])),
  font: `"${TYPEFACE}", sans-serif`,
} as Theme;

/** A chart with its title and key, as the data address of a PNG. Its size does not depend on the window's. */
export function picture(plot: Plot, title: string): string {
  const canvas = (width: number, height: number) => Object.assign(document.createElement("canvas"), { width, height });
  const key = [...new Map(plot.layers.map((layer) => [layer.name, layer])).values()].filter(
    ({ name }) => name && !plot.keyless,
  );
  const top = MARGIN + (title ? LINE : 0);
  const height = top + HEIGHT + LINE * Math.ceil(key.length / KEY_COLUMNS) + MARGIN;
  const whole = canvas(PIXELS_A_POINT * (WIDTH + 2 * MARGIN), PIXELS_A_POINT * height);
  const pen = whole.getContext("2d") as CanvasRenderingContext2D;
  pen.fillStyle = THEME.colours.surface;
  pen.fillRect(0, 0, whole.width, whole.height);
  pen.scale(PIXELS_A_POINT, PIXELS_A_POINT);

  const { options, ...rest } = configuration(plot, THEME);
  const chart = new Chart(canvas(WIDTH, HEIGHT), {
    ...rest,
    options: { ...options, devicePixelRatio: PIXELS_A_POINT },
  });
  pen.drawImage(chart.canvas, MARGIN, top, WIDTH, HEIGHT);
  chart.destroy();

  pen.fillStyle = THEME.colours.text;
  pen.font = `600 16px ${THEME.font}`;
  pen.fillText(title, MARGIN, MARGIN + 12, WIDTH);
  pen.font = `13px ${THEME.font}`;
  key.forEach(({ name = "", colour, dashed, kind }, place) => {
    const x = MARGIN + ((place % KEY_COLUMNS) * WIDTH) / KEY_COLUMNS;
    const y = top + HEIGHT + LINE * Math.floor(place / KEY_COLUMNS) + 12;
    pen.strokeStyle = THEME.colours[colour];
    pen.lineWidth = kind === "points" ? 6 : 2;
    pen.setLineDash(kind === "points" ? [6, 20] : dashed ? [6, 3] : []);
    pen.stroke(new Path2D(`M${x} ${y}h20`));
    pen.fillText(name, x + 26, y + 4, WIDTH / KEY_COLUMNS - 32);
  });
  return whole.toDataURL();
}
