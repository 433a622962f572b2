// A chart as a figure that stands alone, with its title, subject and key: as SVG or as PNG.

import { drawPoint } from "chart.js/helpers";
import { Drawing } from "./drawing";
import { GAP, inRows, type Size } from "./placement";
import { keyOf, type Layer, linesBelow, type Plot } from "./plot";
import { escaped, svgCanvas } from "./svg-context";
import { type Context, LINE_HEIGHT, Typesetter } from "./text";
import { PAPER, tint } from "./theme";

export type Figure = { plot: Plot; title: string; subject: string };

/** A PNG's size in pixels, and the width at which the figure is laid out, which sets how large its text looks. */
export type Format = Size & { layoutWidth: number };

export const FORMATS = {
  Page: { width: 1504, height: 1000, layoutWidth: 752 },
  "Journal column": { width: 1200, height: 1200, layoutWidth: 400 },
  Slide: { width: 1920, height: 1080, layoutWidth: 800 },
};

const MARGIN = 14;
const SWATCH = 22;
const KEY_LINE = 20;
const TITLE = { colour: "text", size: 15, bold: true } as const;
/** A flat format is laid out wider, so that the axes keep some room. */
const LEAST_HEIGHT = 260;

function swatch(context: Context, { kind, colour, dashed, lower, faint, symbol }: Layer, x: number, y: number) {
  const ink = tint(PAPER.colours[colour], faint ? 45 : 100);
  context.save();
  Object.assign(context, { fillStyle: kind === "points" ? ink : tint(PAPER.colours[colour], 15), strokeStyle: ink });
  context.beginPath();
  if (kind === "points") {
    drawPoint(context, { pointStyle: symbol ?? "circle", radius: 4, borderWidth: 0 }, x + SWATCH / 2, y);
  } else {
    if (lower?.length || kind === "area") {
      context.rect(x, y - 6, SWATCH, 12);
      context.fill();
      context.beginPath();
    }
    const [run, rise] = kind === "ticks" ? [0, 5] : [SWATCH / 2, 0];
    context.lineWidth = kind === "ticks" ? 1.2 : 2;
    context.setLineDash(dashed ? [6, 3] : []);
    context.moveTo(x + SWATCH / 2 - run, y - rise);
    context.lineTo(x + SWATCH / 2 + run, y + rise);
    context.stroke();
  }
  context.restore();
}

function laidOut({ plot }: Figure, { width, height, layoutWidth }: Format): Size & { scale: number } {
  const scale = Math.min(width / layoutWidth, height / (LEAST_HEIGHT + 1.5 * linesBelow(plot) * LINE_HEIGHT));
  return { width: width / scale, height: height / scale, scale };
}

/** The drawing must be destroyed once the canvas has been read, since that clears it. */
function draw(canvas: HTMLCanvasElement, { plot, title, subject }: Figure, size: Size, options: object): Drawing {
  const context = canvas.getContext("2d") as Context;
  const type = new Typesetter(context, PAPER);
  const room = size.width - 2 * MARGIN;
  const heading = [
    ...type.wrapped(title, room, TITLE).map((text) => ({ text, style: TITLE })),
    ...type.wrapped(subject, room).map((text) => ({ text, style: { colour: "muted" as const } })),
  ];
  const entries = keyOf(plot).map((layer) => {
    const text = type.shortened(layer.name, room - 2 * SWATCH);
    return { layer, text, width: SWATCH + 10 + type.width(text), height: KEY_LINE };
  });
  const key = inRows(entries, room);
  const top = MARGIN + heading.length * (LINE_HEIGHT + 2);
  const bottom = MARGIN + key.length * KEY_LINE;
  const drawBehind = () => {
    context.fillStyle = PAPER.colours.surface;
    context.beginPath();
    context.rect(0, 0, size.width + 1, size.height + 1);
    context.fill();
    for (const [line, { text, style }] of heading.entries())
      type.write(text, MARGIN, MARGIN - 4 + line * (LINE_HEIGHT + 2), style);
    for (const [line, { items }] of key.entries()) {
      const y = size.height - bottom + 8 + line * KEY_LINE;
      let x = MARGIN;
      for (const { layer, text, width } of items) {
        swatch(context, layer, x, y + LINE_HEIGHT / 2);
        type.write(text, x + SWATCH + 6, y, { colour: "text" });
        x += width + GAP;
      }
    }
  };
  const drawing = new Drawing(canvas, { surround: { top, bottom, left: MARGIN, right: MARGIN }, options, drawBehind });
  drawing.draw(plot, PAPER, size);
  return drawing;
}

export function svg(figure: Figure, format: Format = FORMATS.Page): string {
  const laid = laidOut(figure, format);
  const [width, height] = [Math.round(laid.width), Math.round(laid.height)];
  const { canvas, elements } = svgCanvas({ width, height });
  // With a `segment` option Chart.js strokes its lines through the context, and not through a Path2D.
  const drawing = draw(canvas, figure, { width, height }, { devicePixelRatio: 1, segment: {} });
  const body = elements();
  drawing.destroy();
  const root = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${PAPER.font}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${root} role="img"><title>${escaped(figure.plot.label)}</title>\n${body}</svg>\n`;
}

export function png(figure: Figure, format: Format = FORMATS.Page): Promise<Blob> {
  const { width, height, scale } = laidOut(figure, format);
  const canvas = document.createElement("canvas");
  const size = { width: Math.ceil(width), height: Math.ceil(height) };
  const drawing = draw(canvas, figure, size, { devicePixelRatio: scale });
  // Chart.js rounds the size of its canvas, and the file must have exactly that which was asked for.
  const cut = Object.assign(document.createElement("canvas"), { width: format.width, height: format.height });
  cut.getContext("2d")?.drawImage(canvas, 0, 0);
  drawing.destroy();
  return new Promise((resolve, reject) =>
    cut.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("This browser cannot make so large a picture.")))),
  );
}
