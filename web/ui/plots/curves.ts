import type { Band, Empirical, Fit, PosteriorHazard, TurnKind } from "../../engine/types";
import { figure, levelName, perUnit, withUnit } from "../../words/numbers";
import { rankShapes, rankTurns, shapeVerb } from "../../words/shapes";
import type { Answered } from "../analysis/results";
import type { Axis, Colour, Layer, Plot } from "../chart/plot";
import { timeAxis } from "./time-axis";

type Curve = "hazard" | "survival";

export const SURVIVAL_AXIS: Axis = {
  title: "Still running",
  min: 0,
  max: 1,
  format: (share) => `${figure(100 * share)}%`,
  ticks: [0, 25, 50, 75, 100].map((share) => [share / 100, `${share}%`]),
};

/** With few failures, a full axis would show a flat line along its top. */
function survivalAxis({ survival }: Empirical, { curves }: PosteriorHazard): Axis {
  const lowest = Math.min(survival.estimate.at(-1) ?? 1, curves.survival.lower.at(-1) ?? 1);
  if (!(lowest > 0.75 && lowest < 1)) return SURVIVAL_AXIS;
  return { title: "Share still running", min: lowest - (1 - lowest) / 10, max: 1, format: (share) => figure(share, 6) };
}

export function posteriorLayer({ curves }: PosteriorHazard, curve: Curve, name: string, colour: Colour): Layer {
  const { median, lower, upper } = curves[curve];
  return { kind: "line", name, colour, x: curves.time, y: median, lower, upper };
}

export function fitName({ status }: Fit): string {
  return { interior: "Max. likelihood", boundary: "Likelihood’s limit", unbounded: "Local maximum" }[status];
}

function modelLayers({ hazard, request }: Answered, fit: Fit | undefined, curve: Curve): Layer[] {
  const bayes = posteriorLayer(hazard, curve, `Bayes, ${levelName(request.level ?? 0.95)} band`, "bayes");
  const y = fit?.curves[curve].estimate;
  if (!fit || !y?.length) return [bayes];
  const name = fitName(fit);
  return [bayes, { kind: "line", name, colour: "likelihood", dashed: true, x: fit.curves.time, y }];
}

/** The data's own survival estimate, from age 0 to the last observation. */
export function stepLayer({ survival, range, method }: Empirical, colour: Colour = "text"): Layer {
  const padded = (key: keyof Band) => [1, ...survival[key], survival[key].at(-1) ?? 1];
  const band = survival.lower.length > 0 ? { lower: padded("lower"), upper: padded("upper") } : {};
  const name = method === "turnbull" ? "Turnbull" : "Kaplan-Meier";
  const x = [0, ...survival.time, range[1]];
  return { kind: "step", name, colour, x, y: padded("estimate"), ...band };
}

/** A layer's values at even places along the axis, leaving out its ends, where a hazard may run to infinity. */
function across(x: Axis & { min: number; max: number }, times: ArrayLike<number>, values: ArrayLike<number> = []) {
  const ages = Array.from(times);
  return Array.from({ length: 46 }, (_, k) => 0.04 + k / 50)
    .map((share) => (x.log ? x.min * (x.max / x.min) ** share : x.min + (x.max - x.min) * share))
    .map((age) => values[ages.findIndex((time) => time >= age)] ?? 0)
    .filter((value) => value > 0 && Number.isFinite(value))
    .sort((a, b) => a - b);
}

/** A range of rates that shows the body of these curves, whatever they do at their ends. */
export function rateAxis(x: ReturnType<typeof timeAxis>, layers: Layer[], unit: string): Axis {
  const title = unit && unit.length < 20 ? `Rate ${perUnit(unit)}` : "Failure rate";
  const bodies = layers.map((layer) => ({ centre: across(x, layer.x, layer.y), top: across(x, layer.x, layer.upper) }));
  const at = (sorted: number[], share: number) => sorted[Math.floor(share * (sorted.length - 1))] ?? 0;
  const tops = bodies.map(({ centre, top }) => {
    const wanted = Math.max(1.15 * at(centre, 1), Math.min(1.1 * at(top, 0.85), 2.5 * at(centre, 1)));
    return x.log ? 2 * wanted : Math.min(wanted, Math.max(12 * at(centre, 0.6), 2 * at(centre, 0.9)));
  });
  const max = Math.max(...tops) || 1;
  if (!x.log) return { title, min: 0, max };
  const least = Math.min(...bodies.map(({ centre }) => at(centre, 0) || max));
  return { title, log: true, min: Math.max(least / 3, max / 1e15), max };
}

export const turnLabel = (kind: TurnKind, age: number) => `${kind === "minimum" ? "lowest" : "peak"} at ${figure(age)}`;

export function hazardPlot(shown: Answered, fit: Fit | undefined, unit: string, log: boolean): Plot {
  const { empirical, hazard } = shown;
  const x = timeAxis(empirical, unit, log);
  const models = modelLayers(shown, fit, "hazard");
  const { time, estimate } = empirical.hazard;
  const own: Layer[] = time.length
    ? [{ kind: "line", name: "Data, smoothed", colour: "muted", x: time, y: estimate, thin: true }]
    : [];
  const turns = rankTurns(hazard)
    .filter(([, turn]) => turn.probability >= 0.6)
    .map(([kind, turn]) => ({ at: turn.median, label: turnLabel(kind, turn.median) }));
  const [shape = "constant"] = rankShapes(hazard.shapeProbabilities)[0] ?? [];
  const marked = turns.map(({ label }) => `, ${withUnit(label, unit)}`).join("");
  return {
    label: `Hazard against age: the posterior median and its band. In its most probable shape the failure rate ${shapeVerb(shape)}${marked}.`,
    x,
    y: rateAxis(x, [...models.slice(0, 1), ...own], unit),
    layers: [...models, ...own],
    marks: turns
      .filter(({ at }) => at > x.min && at < x.max)
      .map((turn) => ({ kind: "vertical", colour: "bayes", ...turn })),
  };
}

export function survivalPlot(shown: Answered, fit: Fit | undefined, unit: string, log: boolean): Plot {
  const steps = stepLayer(shown.empirical);
  return {
    label: `Survival against age: the model’s curve and band over the ${steps.name} estimate.`,
    x: timeAxis(shown.empirical, unit, log),
    y: survivalAxis(shown.empirical, shown.hazard),
    layers: [...modelLayers(shown, fit, "survival"), steps],
  };
}
