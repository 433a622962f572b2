// What the user has changed about a chart: its titles, the limits of its axes, and which series it shows.

import type { Axis, Layer, Plot } from "./plot";

export type AxisAdjustments = Partial<Pick<Axis, "title" | "min" | "max">>;
export type Adjustments = { title?: string; x: AxisAdjustments; y: AxisAdjustments; hidden: string[] };

/** The name by which a plot's inset is switched off. */
export const INSET = "Box of numbers";

export const UNADJUSTED: Adjustments = { x: {}, y: {}, hidden: [] };

/** By the root of each calculator and by data set, so that they outlive a change of tab and reach the report. */
const remembered = new WeakMap<Node, Map<string, Adjustments>>();
const dataSets = new WeakMap<Node, string>();

/** Says which data set the charts under this root are of. */
export const adjustFor = (root: Node, dataSet: string) => dataSets.set(root, dataSet);

/** The data set, the kind of chart and its axes: limits that were set for another scale do not carry over. */
const identity = (root: Node, { label, x, y }: Plot) =>
  [dataSets.get(root), label.split(":")[0], x.title, x.min, x.watched ?? x.max, y.title, y.log].join();

export function adjustmentsOf(root: Node, plot: Plot): Adjustments {
  return remembered.get(root)?.get(identity(root, plot)) ?? UNADJUSTED;
}

export function remember(root: Node, plot: Plot, adjustments: Adjustments) {
  remembered.set(root, (remembered.get(root) ?? new Map()).set(identity(root, plot), adjustments));
}

export function adjusted(plot: Plot, adjustments: Adjustments): Plot {
  if (adjustments === UNADJUSTED) return plot;
  const { x, y, hidden } = adjustments;
  const { layers, marks, inset, axisTable } = plot;
  const shown = ({ series, name }: Pick<Layer, "series" | "name">) =>
    ![series ?? name ?? []].flat().some((each) => hidden.includes(each));
  return {
    ...plot,
    x: { ...plot.x, ...x },
    y: { ...plot.y, ...y },
    layers: layers.filter(shown),
    marks: marks?.filter(shown),
    inset: inset && !hidden.includes(INSET) ? { ...inset, rows: inset.rows.filter(shown) } : undefined,
    axisTable:
      axisTable && !hidden.includes(axisTable.title) ? { ...axisTable, rows: axisTable.rows.filter(shown) } : undefined,
  };
}

/** Why an axis cannot have these limits; empty if it can. */
export function limitFault({ min = -Infinity, max = Infinity, log, transform }: Plot["y"]): string {
  const limits = [min, max].filter(Number.isFinite);
  if (min >= max) return "The axis must end above where it starts.";
  if (log && limits.some((limit) => limit <= 0)) return "A logarithmic axis has only values above 0.";
  const offPaper = transform && limits.some((limit) => limit <= 0 || limit >= 1);
  return offPaper ? "Probability paper has only values between 0 and 100%." : "";
}
