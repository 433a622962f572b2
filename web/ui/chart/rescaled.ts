// A plot in other units.
import type { Axis, Mark, Plot } from "./plot";

const axisTimes = <Given extends Axis>(axis: Given, by: number): Given => ({
  ...axis,
  min: axis.min && axis.min * by,
  max: axis.max && axis.max * by,
  watched: axis.watched && axis.watched * by,
});

/** Multiplies every value on each axis by its factor. The titles and labels must already be in the new units. */
export function rescaled(plot: Plot, xBy: number, yBy = 1): Plot {
  const times = (values: ArrayLike<number>, by: number) => Array.from(values, (value) => value * by);
  const layers = plot.layers.map(({ x, y, lower, upper, ...layer }) => ({
    ...layer,
    x: times(x, xBy),
    y: times(y, yBy),
    lower: lower && times(lower, yBy),
    upper: upper && times(upper, yBy),
  }));
  const marks = plot.marks?.map((mark): Mark => {
    if (mark.kind === "corner") return mark;
    if (mark.kind === "region") return { ...mark, from: mark.from * xBy, to: mark.to * xBy };
    return { ...mark, at: mark.at * (mark.kind === "vertical" ? xBy : yBy) };
  });
  return { ...plot, x: axisTimes(plot.x, xBy), y: axisTimes(plot.y, yBy), layers, marks };
}
