// Plots that compare laws.

import type { RankedPosterior } from "../../types";
import { exact } from "../../words/numbers";
import type { Plot } from "../chart/plot";

const MOST_POINTS = 1000;

/** Cancho's plot: for each row of the data, which of two laws predicts it better from the other rows. */
export function cpoRatioPlot(
  first: RankedPosterior,
  second: RankedPosterior,
  firstName: string,
  secondName: string,
): Plot {
  const stride = Math.ceil(first.cpo.length / MOST_POINTS);
  const rows = Array.from({ length: Math.floor(first.cpo.length / stride) }, (_, k) => k * stride);
  const y = rows.map((row) => Math.log((first.cpo[row] as number) / (second.cpo[row] as number)));
  const reach = 1.3 * Math.max(0.05, ...y.filter(Number.isFinite).map(Math.abs));
  return {
    label: `The log of the CPO ratio for each row: above zero, ${firstName} predicts it better than ${secondName}.`,
    x: { title: "Row of the data", min: 0, max: first.cpo.length + 1, format: exact },
    y: { title: "Log CPO ratio", min: -reach, max: reach },
    layers: [{ kind: "points", name: "Log CPO ratio", colour: "bayes", x: rows.map((row) => row + 1), y }],
    marks: [
      { kind: "horizontal", at: 0, colour: "text" },
      { kind: "corner", x: "start", y: "start", colour: "muted", label: `↑ ${firstName}` },
      { kind: "corner", x: "start", y: "end", colour: "muted", label: `↓ ${secondName}` },
    ],
    keyless: true,
  };
}
