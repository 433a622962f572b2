// A plot in other units.
import type { AgeUnit, RateUnit } from "../../words/units";
import type { Axis, Mark, Plot } from "./plot";

const axisIn = <Given extends Axis>(axis: Given, unit: string | undefined, factor: number): Given => ({
  ...axis,
  unit,
  factor,
  min: axis.min && axis.min * factor,
  max: axis.max && axis.max * factor,
  watched: axis.watched && axis.watched * factor,
});

/** Converts the ages on the x axis, and any rates on the y axis. The titles and labels must already be in these units. */
export function rescaled(plot: Plot, age: AgeUnit, rate?: RateUnit): Plot {
  const [xBy, yBy] = [1 / age.size, rate?.size ?? 1];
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
  return { ...plot, x: axisIn(plot.x, age.id, xBy), y: axisIn(plot.y, rate?.suffix.trim(), yBy), layers, marks };
}
