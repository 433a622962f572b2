// The words on a chart: how large each label is, where it may stand, and how it is written.

import { type Box, type Point, type Size, steps } from "./placement";
import { type Inset, type Mark, MOST_INSET_ROWS, type Plot } from "./plot";
import { LINE_HEIGHT, type Typesetter } from "./text";

/** The plot area, and the pixel at which a value lies on each axis. */
export type Frame = { area: Box; x(value: number): number; y(value: number): number };

export type Label = Size & {
  /** Places inside the plot area, best first. Where it has none, or none is free, it stands above the area. */
  inside?(frame: Frame): Point[];
  /** Where its middle should be when it stands above. */
  centre(frame: Frame): number;
  /** What it says there, if that must be more than it says inside. */
  above?: Label;
  /** It would hide a reference line that ran under it. */
  isOpaque?: boolean;
  draw(at: Point): void;
};

/** In the order in which they are tried: the first two are free of a rising curve, the others of a falling one. */
const CORNERS = [
  { x: "start", y: "start" },
  { x: "end", y: "end" },
  { x: "end", y: "start" },
  { x: "start", y: "end" },
] as const;
const PADDING = 5;
const COLUMN_GAP = 10;

/** Places from one corner of a box towards the opposite one, nearest first. */
function outwards([x0, x1]: [number, number], [y0, y1]: [number, number]): Point[] {
  const away = ({ x, y }: Point) => Math.hypot(x - x0, y - y0);
  return steps(x0, x1)
    .flatMap((x) => steps(y0, y1).map((y) => ({ x, y })))
    .sort((a, b) => away(a) - away(b));
}

/** Places near a corner of the area; `reach` is the share of the area that is searched. */
function nearCorner(area: Box, size: Size, corner: Record<"x" | "y", "start" | "end">, reach: number): Point[] {
  const range = (axis: "x" | "y", room: number): [number, number] => {
    const ends = [area[axis] + PADDING, area[axis] + room - PADDING];
    const [near = 0, far = 0] = corner[axis] === "start" ? ends : ends.reverse();
    return [near, near + reach * (far - near)];
  };
  return outwards(range("x", area.width - size.width), range("y", area.height - size.height));
}

function markLabel(mark: Mark, words: string, type: Typesetter, room: number): Label {
  const style = { colour: mark.colour, bold: mark.kind !== "region" };
  const text = type.shortened(words, room, style);
  const size = { width: type.width(text, style), height: LINE_HEIGHT };
  const label = { ...size, draw: ({ x, y }: Point) => type.write(text, x, y, style) };
  const end = ({ area }: Frame) => area.x + area.width;
  if (mark.kind === "region") return { ...label, centre: ({ x }) => (x(mark.from) + x(mark.to)) / 2 };
  if (mark.kind === "corner") {
    const centre = (frame: Frame) => (mark.x === "start" ? frame.area.x : end(frame));
    return { ...label, centre, inside: ({ area }) => nearCorner(area, size, mark, 0.3) };
  }
  if (mark.kind === "vertical") return { ...label, centre: ({ x }) => x(mark.at) };
  const besideLine = (frame: Frame) =>
    steps(end(frame) - size.width - PADDING, frame.area.x + PADDING).flatMap((x) =>
      [-LINE_HEIGHT - 1, 1].map((offset) => ({ x, y: frame.y(mark.at) + offset })),
    );
  const above = markLabel({ ...mark, kind: "corner", x: "end", y: "start" }, `dotted: ${words}`, type, room);
  return { ...label, centre: end, inside: besideLine, above };
}

function insetLabel({ heads, rows }: Inset, type: Typesetter, room: number): Label {
  const lines = [{ colour: "muted" as const, cells: heads }, ...rows];
  const widths = heads.map((_, column) => Math.max(...lines.map(({ cells }) => type.width(cells[column] ?? ""))));
  const [names = 0, ...figures] = widths;
  const taken = figures.reduce((sum, width) => sum + width + COLUMN_GAP, 2 * PADDING);
  const nameWidth = Math.min(names, Math.max(room - taken, 20), room / 3);
  const size = { width: nameWidth + taken, height: lines.length * LINE_HEIGHT + 2 * PADDING };
  const { context, theme } = type;
  return {
    ...size,
    isOpaque: true,
    centre: ({ area }) => area.x + size.width / 2,
    inside: ({ area }) => CORNERS.flatMap((corner) => nearCorner(area, size, corner, 0.1)),
    draw({ x, y }) {
      Object.assign(context, { fillStyle: theme.colours.surface, strokeStyle: theme.colours.border, lineWidth: 1 });
      context.beginPath();
      context.rect(x, y, size.width, size.height - 2);
      context.fill();
      context.stroke();
      lines.forEach(({ colour, cells: [name = "", ...cells] }, line) => {
        const top = y + PADDING - 1 + line * LINE_HEIGHT;
        let right = x + PADDING + nameWidth;
        type.write(type.shortened(name, nameWidth), x + PADDING, top, { colour });
        cells.forEach((cell, column) => {
          right += (figures[column] as number) + COLUMN_GAP;
          type.write(cell, right, top, { colour, align: "right" });
        });
      });
    },
  };
}

/** Whether a mark lies within the limits of its axis. */
export function inView(mark: Mark, plot: Plot): boolean {
  if (mark.kind === "corner") return true;
  const { min = -Infinity, max = Infinity } = mark.kind === "horizontal" ? plot.y : plot.x;
  return mark.kind === "region" ? mark.to > min && mark.from < max : mark.at >= min && mark.at <= max;
}

/** `room` is the width that the chart has. */
export function labelsOf(plot: Plot, type: Typesetter, room: number): Label[] {
  const marks = (plot.marks ?? []).filter((mark) => inView(mark, plot));
  return [
    ...(plot.inset?.rows.length && plot.inset.rows.length <= MOST_INSET_ROWS
      ? [insetLabel(plot.inset, type, room)]
      : []),
    ...marks.flatMap((mark) => (mark.label ? markLabel(mark, mark.label, type, room) : [])),
  ];
}
