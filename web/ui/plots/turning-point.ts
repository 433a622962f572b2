import type { Density, Fit, TurnKind, TurnPosterior } from "../../engine/types";
import { figure, levelName, span, withUnit } from "../../words/numbers";
import type { Answered } from "../analysis/results";
import type { Colour, Layer, Mark, Plot } from "../chart/plot";
import { fitName } from "./curves";
import { titled } from "./time-axis";

function toPeakOfOne(values: number[]): number[] {
  const peak = Math.max(...values.filter(Number.isFinite));
  return values.map((value) => value / peak);
}

const LINEAR_POINTS = 120;

/**
 * The density of log time, redrawn for a linear axis. Near 0 many of its points fall on one pixel, so each new point
 * is an average of its neighbourhood.
 */
function evenlySpaced({ x, y }: Density, min: number, max: number): Density {
  const times = Array.from({ length: LINEAR_POINTS + 1 }, (_, k) => min + ((max - min) * k) / LINEAR_POINTS);
  const gaps = x.map((age, k) => (x[k + 1] ?? age) - (x[k - 1] ?? age));
  const heightAt = (time: number) => {
    const reach = Math.max((max - min) / 45, (gaps[x.findIndex((age) => age >= time)] ?? 0) / 3);
    const weights = x.map((age, k) => (gaps[k] as number) * Math.exp(-(((age - time) / reach) ** 2)));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return weights.reduce((sum, weight, k) => sum + (weight * (y[k] as number)) / (x[k] as number), 0) / total;
  };
  const covered = times.filter((time) => time <= (x.at(-1) ?? 0) && time >= (x[0] ?? 0));
  return { x: covered, y: covered.map(heightAt) };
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

  const curve = log ? density : evenlySpaced(density, min, max);
  const layers: Layer[] = [
    { kind: "area", name: "Posterior", colour: "bayes", x: curve.x, y: toPeakOfOne(curve.y) },
    ...bar("bayes", -0.1, median, lower, upper),
  ];
  const marks: Mark[] = [];
  if (fitted) layers.push(...bar("likelihood", -0.22, fitted.estimate, fitted.lower, fitted.upper));
  if (fitted?.profile) {
    const { value, deviance, threshold } = fitted.profile;
    const relative = (fall: number) => Math.exp(-fall / 2);
    const y = deviance.map(relative);
    layers.push({
      kind: "line",
      name: "Profile likelihood",
      colour: "likelihood",
      dashed: true,
      rounded: true,
      x: value,
      y,
    });
    marks.push({
      kind: "horizontal",
      colour: "likelihood",
      at: relative(threshold),
      label: `${levelName(shown.request.level ?? 0.95)} cut-off`,
    });
  } else if (fitted) {
    layers.push({ kind: "points", name: fit && fitName(fit), colour: "likelihood", x: [fitted.estimate], y: [-0.22] });
  }
  const last = shown.empirical.range[1];
  if (last < max) marks.push({ kind: "region", colour: "muted", from: Math.max(last, min), to: max, label: "no data" });
  const what = kind === "minimum" ? "is lowest" : "peaks";
  return {
    label: `Turning point: the posterior of the age at which the failure rate ${what}. Median ${withUnit(figure(median), unit)}, interval ${span(lower, upper)}.`,
    x: { title: titled(`Time at which the rate ${what}`, unit), log, min, max },
    y: { title: "", bare: true, min: -0.31, max: 1.04 },
    layers,
    marks,
  };
}
