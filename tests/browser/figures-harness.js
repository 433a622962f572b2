// What the tests of charts, exports and reports share: data, downloads, and a reading of what a canvas shows.

import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import { settled } from "./harness.js";

export const linkOf = (fields, text) =>
  `#v=1&z=${deflateSync(JSON.stringify({ fields, source: { text } })).toString("base64url")}`;

export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
export const cardOf = (page, name) =>
  page.locator("section.card", { has: page.getByRole("heading", { name, exact: true }) });

export async function saved(page, button) {
  const download = page.waitForEvent("download");
  await button.click();
  return readFile(await (await download).path());
}

/** Waits until nothing is being computed and every chart shows its newest plot. */
export async function painted(page) {
  await settled(page);
  await page.locator("canvas[data-pending]").first().waitFor({ state: "detached" });
}

/** Evenly spread shares in a scrambled order, so that two columns made from them are unrelated. */
export const shares = (count, stride = 1) =>
  Array.from({ length: count }, (_, k) => (((k * stride) % count) + 0.5) / count);
export const weibull = (shape, scale) => (share) => scale * (-Math.log1p(-share)) ** (1 / shape);
export const logLogistic = (shape, scale) => (share) => scale * (share / (1 - share)) ** (1 / shape);

/** Two suppliers' pumps, whose bearings wear out and whose seals leak early, watched for up to 7,000 hours. */
export const PUMPS = Object.entries({ Acme: weibull(4, 5000), Borg: weibull(2.5, 7500) }).flatMap(([supplier, wear]) =>
  shares(60).map((share, k) => {
    const ends = {
      Bearing: wear(share),
      Seal: weibull(1.1, 25_000)(shares(60, 23)[k]),
      "": 3000 + 4000 * shares(60, 37)[k],
    };
    const [mode, hours] = Object.entries(ends).sort((a, b) => a[1] - b[1])[0];
    return { hours: Math.ceil(hours), mode, supplier };
  }),
);
export const PUMPS_TEXT = [
  "Hours\tState\tFailure Mode\tSupplier",
  ...PUMPS.map(({ hours, mode, supplier }) => [hours, mode ? "F" : "S", mode, supplier].join("\t")),
].join("\n");

/** Log-logistic times of shape 3, whose hazard peaks at 2^(1/3) times the median. */
export const MEDIANS = [10, 16];
export const TRIAL = MEDIANS.flatMap((median, arm) =>
  shares(200).map((share, k) => {
    const [event, left] = [logLogistic(3, median)(share), 15 + 45 * shares(200, 77)[k]];
    return { months: Number(Math.min(event, left).toFixed(2)), status: Number(event < left), arm };
  }),
);
export const TRIAL_TEXT = ["months,status,arm", ...TRIAL.map((row) => Object.values(row))].join("\n");

/** For `before`. Keeps on each canvas, as `texts`, the box of each level piece of text since it was last cleared. */
export function recordText() {
  const { prototype } = CanvasRenderingContext2D;
  const { clearRect, fillText } = prototype;
  prototype.clearRect = function (...area) {
    this.canvas.texts = [];
    clearRect.apply(this, area);
  };
  prototype.fillText = function (text, x, y) {
    const [ink, { b, e, f }] = [this.measureText(text), this.getTransform()];
    const [left, right] = [e + x - ink.actualBoundingBoxLeft, e + x + ink.actualBoundingBoxRight];
    const [top, bottom] = [f + y - ink.actualBoundingBoxAscent, f + y + ink.actualBoundingBoxDescent];
    if (b === 0 && text) this.canvas.texts?.push({ text, left, right, top, bottom });
    fillText.call(this, text, x, y);
  };
}

/** Runs in the page, on a chart's canvas. Lists text that is cut off or lies on a curve or other text, and hidden peaks. */
export function chartFaults(canvas) {
  const { plot, scales } = canvas.getRootNode().host;
  const { texts } = canvas;
  const height = plot.y.transform?.forward ?? ((value) => value);
  const isPlotted = ([x, y]) => x >= scales.x.left && x <= scales.x.right && y >= scales.y.top && y <= scales.y.bottom;
  const ink = plot.layers
    .flatMap(({ kind, x, y, faint }) => {
      const points = Array.from(faint ? [] : y, (value, k) => [
        scales.x.getPixelForValue(x[k]),
        scales.y.getPixelForValue(height(value)),
      ]).filter((point) => point.every(Number.isFinite));
      if (kind === "points" || kind === "ticks") return points;
      const path = kind === "step" ? points.flatMap((to, k) => [[to[0], (points[k - 1] ?? to)[1]], to]) : points;
      return path.slice(1).flatMap(([x1, y1], k) => {
        const [x0, y0] = path[k];
        const steps = Math.min(Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 2) + 1, 500);
        return Array.from({ length: steps }, (_, i) => [x0 + ((x1 - x0) * i) / steps, y0 + ((y1 - y0) * i) / steps]);
      });
    })
    .filter(isPlotted);
  const faults = texts.flatMap(({ text, left, right, top, bottom }, place) => [
    (left < -1 || right > canvas.width + 1 || top < -1 || bottom > canvas.height + 1) && `“${text}” is cut off`,
    ink.some(([x, y]) => x > left && x < right && y > top && y < bottom) && `“${text}” covers a curve`,
    ...texts
      .slice(0, place)
      .map(
        (other) =>
          other.left < right &&
          left < other.right &&
          other.top < bottom &&
          top < other.bottom &&
          `“${text}” covers “${other.text}”`,
      ),
  ]);
  const across = (age) => (scales.x.getPixelForValue(age) - scales.x.left) / (scales.x.right - scales.x.left);
  const isHazard = /rate/i.test(plot.y.title);
  for (const { name, x, y, thin } of isHazard ? plot.layers : []) {
    const top = y.indexOf(Math.max(...y));
    const isPeak = top > 0 && y.at(-1) < y[top];
    if (isPeak && y[top] > scales.y.max) faults.push(`the peak of ${name} is clipped`);
    if (isPeak && !thin && across(x[top]) < 0.01) faults.push(`the peak of ${name} is squeezed`);
  }
  for (const { at, label } of isHazard ? (plot.marks ?? []) : [])
    faults.push(at !== undefined && across(at) < 0.01 && `${label} is squeezed`);
  return faults.filter(Boolean).map((fault) => `${plot.label.split(":")[0]}: ${fault}`);
}

export async function faultsOfCharts(page) {
  await painted(page);
  const canvases = await page.locator("canvas").all();
  return (await Promise.all(canvases.map((canvas) => canvas.evaluate(chartFaults)))).flat();
}

/** The words of an SVG file with where they stand, as an XML parser finds them. */
export function svgTexts(page, file) {
  return page.evaluate((source) => {
    const svg = new DOMParser().parseFromString(source, "image/svg+xml");
    if (svg.querySelector("parsererror, image, script, style, [style]")) throw new Error("This is not plain SVG.");
    return [...svg.querySelectorAll("text")].map((element) => ({
      text: element.textContent,
      y:
        Number(element.getAttribute("y")) +
        Number(/translate\(\S+ ([^)]+)/.exec(element.getAttribute("transform"))?.[1] ?? 0),
    }));
  }, `${file}`);
}

/** The texts that follow the last `first` on its line. */
export function lineAfter(texts, first) {
  const start = texts.findLastIndex(({ text }) => text === first);
  return texts
    .slice(start + 1)
    .filter(({ y }) => y === texts[start].y)
    .map(({ text }) => text);
}

export const numbersIn = (text) => text.match(/\d[\d,]*\.?\d*/g).map((each) => Number(each.replaceAll(",", "")));

/** The Weibull maximum-likelihood fit, by bisection on the shape's score equation. */
export function weibullFit(times, failed) {
  const sum = (term) => times.reduce((total, time, k) => total + term(time, failed[k]), 0);
  const failures = sum((_, isFailure) => Number(isFailure));
  const meanLog = sum((time, isFailure) => (isFailure ? Math.log(time) : 0)) / failures;
  let [low, high] = [0.05, 30];
  while (high - low > 1e-9) {
    const shape = (low + high) / 2;
    if (sum((t) => t ** shape * Math.log(t)) / sum((t) => t ** shape) - 1 / shape > meanLog) high = shape;
    else low = shape;
  }
  const scale = (sum((t) => t ** low) / failures) ** (1 / low);
  return { shape: low, scale, b10: weibull(low, scale)(0.1), failures, suspended: times.length - failures };
}

export const toThreeFigures = (value) => Number(value.toPrecision(3));
