import type { Fit, TurnKind, TurnPosterior } from "../../engine/types";
import { figure, span, withUnit } from "../../words/numbers";
import type { Answered } from "../analysis";
import type { Colour, Layer, Mark, Plot } from "../chart/plot";
import { titled } from "./time-axis";

export function toPeakOfOne(values: number[]): number[] {
  const peak = Math.max(...values.filter(Number.isFinite));
  return values.map((value) => value / peak);
}

/** An estimate and its interval, as a dot on a bar below the curves. */
function bar(colour: Colour, height: number, centre: number, lower: number | null, upper: number | null): Layer[] {
  const dot: Layer = { kind: "points", colour, x: [centre], y: [height] };
  if (lower === null || upper === null) return [dot];
  return [dot, { kind: "interval", colour, x: [lower, upper], y: [height, height] }];
}

/** The posterior of a turn, the profile likelihood beside it, and both intervals below. */
export function turningPointPlot(shown: Answered, fit: Fit | undefined, kind: TurnKind, unit: string): Plot {
  const { median, lower, upper, density } = shown.hazard.turningPoints[kind] as TurnPosterior;
  const fitted = fit?.turningPoints.find((turn) => turn.kind === kind);
  const log = upper / lower > 40 || upper / median > 5;
  const margin = log ? (upper / lower) ** 0.25 : (upper - lower) * 0.35;
  const [from, to] = log ? [lower / margin, upper * margin] : [Math.max(0, lower - margin), upper + margin];
  const near = fitted && fitted.estimate > from / 3 && fitted.estimate < to * 3 ? fitted.estimate : median;
  const [min, max] = [near < from ? near / 1.1 : from, near > to ? near * 1.1 : to];

  const inView = density.x.flatMap((age, k) => ((density.x[k + 1] ?? age) >= min ? [k] : []));
  const ages = inView.map((k) => density.x[k] as number);
  const heights = inView.map((k, place) => (density.y[k] as number) / (log ? 1 : (ages[place] as number)));
  const layers: Layer[] = [
    { kind: "area", name: "Posterior", colour: "bayes", x: ages, y: toPeakOfOne(heights) },
    ...bar("bayes", -0.1, median, lower, upper),
  ];
  const marks: Mark[] = [];
  if (fitted) layers.push(...bar("likelihood", -0.22, fitted.estimate, fitted.lower, fitted.upper));
  if (fitted?.profile) {
    const { value, deviance, threshold } = fitted.profile;
    const relative = (fall: number) => Math.exp(-fall / 2);
    const y = deviance.map(relative);
    layers.push({ kind: "line", name: "Profile likelihood", colour: "likelihood", dashed: true, x: value, y });
    marks.push({ kind: "horizontal", colour: "likelihood", at: relative(threshold), label: "cut-off" });
  } else if (fitted) {
    layers.push({ kind: "points", name: "Max. likelihood", colour: "likelihood", x: [fitted.estimate], y: [-0.22] });
  }
  const last = shown.empirical.range[1];
  if (last < max) marks.push({ kind: "region", colour: "muted", from: Math.max(last, min), to: max, label: "no data" });
  const what = kind === "minimum" ? "is lowest" : "peaks";
  return {
    label: `Turning point: the posterior of the age at which the failure rate ${what}. Median ${withUnit(figure(median), unit)}, interval ${span(lower, upper)}.`,
    x: { title: titled(`Age at which the rate ${what}`, unit), log, min, max },
    y: { title: "", bare: true, min: -0.31, max: 1.04 },
    layers,
    marks,
  };
}
