import type { ChartConfiguration, ChartDataset, Scale, ScaleOptions } from "chart.js";
import type { AnnotationOptions } from "chartjs-plugin-annotation";
import { exact, figure } from "../../words/numbers";
import type { Axis, Colour, Layer, Mark, Plot } from "./plot";
import { logTicks } from "./ticks";

export type Theme = { colours: Record<Colour, string>; font: string };
type Point = { x: number; y: number };
type Dataset = ChartDataset<"line", Point[]>;

const tint = (colour: string, percent: number) => `color-mix(in srgb, ${colour} ${percent}%, transparent)`;

/** Keeps a value that runs to 0 or infinity just off the chart, where a canvas can still draw towards it. */
function drawable(value: number, { log, min, max }: Axis): number {
  if (min === undefined || max === undefined) return Number.isFinite(value) && (!log || value > 0) ? value : Number.NaN;
  const [low, high] = log ? [min / 1e6, max * 1e6] : [min - 50 * (max - min), max + 50 * (max - min)];
  return Math.min(Math.max(value, low), high);
}

/** An interval that runs off the chart ends in an arrowhead at the edge. */
function arrows(ends: Point[], { min = -Infinity, max = Infinity }: Axis): Partial<Dataset> {
  const pointRadius = ends.map(({ x }) => (x < min || x > max ? 4 : 0));
  const data = ends.map(({ x, y }) => ({ x: Math.min(Math.max(x, min), max), y }));
  return {
    data,
    pointRadius,
    pointHoverRadius: pointRadius,
    pointStyle: "triangle",
    pointRotation: [-90, 90],
    clip: false,
  };
}

function datasets(layer: Layer, plot: Plot, theme: Theme): Dataset[] {
  const colour = theme.colours[layer.colour];
  const points = (y: ArrayLike<number>) =>
    Array.from(y, (value, k) => ({ x: drawable(layer.x[k] as number, plot.x), y: drawable(value, plot.y) })).filter(
      (point) => !Number.isNaN(point.x + point.y),
    );
  const dots = layer.kind === "points";
  const common = { stepped: layer.kind === "step" && ("before" as const), pointRadius: 0, pointHoverRadius: 0 };
  const ink = layer.faint ? tint(colour, dots ? 45 : 32) : colour;
  const main: Dataset = {
    ...common,
    label: layer.faint ? undefined : layer.name,
    data: points(layer.y),
    showLine: !dots,
    borderColor: ink,
    borderWidth: dots
      ? 0
      : layer.faint || layer.thin
        ? 1.2
        : { interval: 4, step: 1.3, line: 2.2, area: 2, points: 0 }[layer.kind],
    borderDash: layer.dashed ? [6, 4] : [],
    cubicInterpolationMode: layer.rounded ? "monotone" : "default",
    borderJoinStyle: "round",
    backgroundColor: layer.kind === "area" ? tint(colour, 16) : ink,
    fill: layer.kind === "area" ? { value: 0 } : false,
    ...(dots && { pointRadius: layer.faint ? 1.7 : layer.y.length > 1 ? 2.6 : 5, pointHoverRadius: 5 }),
  };
  if (layer.kind === "interval") return [{ ...main, ...arrows(main.data, plot.x), backgroundColor: colour }];
  if (!layer.lower?.length || !layer.upper?.length) return [main];
  const edge = { ...common, borderWidth: 0, backgroundColor: tint(colour, layer.kind === "step" ? 7 : 16) };
  return [main, { ...edge, data: points(layer.lower), fill: "+1" }, { ...edge, data: points(layer.upper) }];
}

function scale(axis: Axis, direction: "x" | "y", { colours, font }: Theme): ScaleOptions<"linear" | "logarithmic"> {
  const labels = new Map(axis.ticks);
  const room = (built: Scale) =>
    Math.max(3, Math.floor(direction === "x" ? built.chart.width / 56 : built.chart.height / 36));
  const chosen = (built: Scale) =>
    axis.ticks?.map(([value]) => value).filter((value) => value >= built.min && value <= built.max) ??
    (axis.log ? logTicks(built.min, built.max, room(built)) : undefined);
  return {
    type: axis.log ? "logarithmic" : "linear",
    min: axis.min,
    max: axis.max,
    title: {
      display: axis.title !== "",
      text: axis.title,
      color: colours.muted,
      font: { family: font, size: 13 },
      padding: 2,
    },
    border: { display: direction === "x", color: tint(colours.muted, 55) },
    grid: { display: !axis.bare, color: tint(colours.border, 65), drawTicks: false },
    afterBuildTicks(built: Scale) {
      const values = chosen(built);
      if (values) built.ticks = values.map((value) => ({ value }));
    },
    ticks: {
      display: !axis.bare,
      color: colours.muted,
      font: { family: font, size: 12 },
      padding: 6,
      maxRotation: 0,
      maxTicksLimit: axis.ticks || axis.log ? undefined : direction === "x" ? 8 : 6,
      includeBounds: false,
      callback: (value: number | string) => labels.get(Number(value)) ?? exact(Number(value)),
    },
  };
}

function annotation(mark: Mark, { colours, font }: Theme): AnnotationOptions {
  const colour = colours[mark.colour];
  const label = {
    display: !!mark.label,
    content: mark.label ?? "",
    color: colour,
    font: { family: font, size: 12, weight: 600 },
  };
  const box = { type: "box", borderWidth: 0, adjustScaleRange: false } as const;
  if (mark.kind === "corner") {
    return { ...box, backgroundColor: "transparent", label: { ...label, position: { x: mark.x, y: mark.y } } };
  }
  if (mark.kind === "region") {
    return {
      ...box,
      drawTime: "beforeDatasetsDraw",
      xMin: mark.from,
      xMax: mark.to,
      backgroundColor: tint(colour, 9),
      label: { ...label, font: { ...label.font, weight: 400 }, position: { x: "end", y: "start" } },
    };
  }
  return {
    type: "line",
    adjustScaleRange: false,
    scaleID: mark.kind === "vertical" ? "x" : "y",
    value: mark.at,
    borderColor: tint(colour, 70),
    borderWidth: 1,
    borderDash: [3, 3],
    label:
      mark.kind === "vertical"
        ? { ...label, position: "start", backgroundColor: colours.surface, padding: 3 }
        : { ...label, position: "end", backgroundColor: tint(colours.surface, 80), padding: 1, yAdjust: 9 },
  };
}

/** A pure function from a plot to Chart.js's configuration. Nothing is animated. */
export function configuration(plot: Plot, theme: Theme): ChartConfiguration<"line", Point[]> {
  const { colours, font } = theme;
  const reads = (axis: Axis, value: number | null) => (axis.format ?? figure)(value ?? Number.NaN);
  return {
    type: "line",
    data: { datasets: plot.layers.flatMap((layer) => datasets(layer, plot, theme)) },
    options: {
      animation: false,
      responsive: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 6, right: 8 } },
      interaction: { mode: "nearest", intersect: false },
      scales: { x: scale(plot.x, "x", theme), y: scale(plot.y, "y", theme) },
      plugins: {
        annotation: { annotations: (plot.marks ?? []).map((mark) => annotation(mark, theme)) },
        tooltip: {
          filter: (item, place) => place === 0 && !!item.dataset.label,
          displayColors: false,
          backgroundColor: colours.text,
          titleColor: colours.surface,
          bodyColor: colours.surface,
          titleFont: { family: font },
          bodyFont: { family: font },
          callbacks: {
            title: ([item]) => item?.dataset.label ?? "",
            label: ({ parsed }) => [
              `${plot.x.title}: ${reads(plot.x, parsed.x)}`,
              ...(plot.y.bare ? [] : [`${plot.y.title}: ${reads(plot.y, parsed.y)}`]),
            ],
          },
        },
      },
    },
  };
}
