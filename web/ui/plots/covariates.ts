import type { Empirical, Posterior, TurnKind } from "../../engine/types";
import { exact } from "../../words/numbers";
import type { Answered } from "../analysis/results";
import { type Layer, type Plot, seriesColour } from "../chart/plot";
import { posteriorLayer, rateAxis, SURVIVAL_AXIS, stepLayer } from "./curves";
import { timeAxis, titled } from "./time-axis";

type Overlay = Posterior["overlay"];

/** Every group of a category; the ends and the middle of a number's range. */
export function compared(overlay: Overlay, name: string): { label: string; hazard: Overlay[number] }[] {
  return overlay.flatMap((hazard, k) => {
    const value = hazard.at[name];
    if (typeof value !== "number") return { label: String(value), hazard };
    return k % ((overlay.length - 1) / 2) === 0
      ? { label: `${name} ${exact(Number(value.toPrecision(4)))}`, hazard }
      : [];
  });
}

function groupLayers(shown: Answered, name: string, curve: "hazard" | "survival"): Layer[] {
  const groups = compared(shown.posterior?.overlay ?? [], name);
  return groups.map(({ label, hazard }, k) => {
    const layer = posteriorLayer(hazard, curve, label, seriesColour(k));
    return groups.length > 3 ? { ...layer, lower: undefined, upper: undefined } : layer;
  });
}

export function groupHazardPlot(shown: Answered, name: string, unit: string, log: boolean): Plot {
  const x = timeAxis(shown.empirical, unit, log);
  const layers = groupLayers(shown, name, "hazard");
  return { label: `Hazard against age, one curve for each value of ${name}.`, x, y: rateAxis(x, layers, unit), layers };
}

export function groupSurvivalPlot(
  shown: Answered,
  name: string,
  own: Empirical[] | undefined,
  unit: string,
  log: boolean,
): Plot {
  const steps = (own ?? []).map((group, k) => ({
    ...stepLayer(group, seriesColour(k)),
    name: undefined,
    lower: undefined,
  }));
  return {
    label: `Survival against age for each group of ${name}, over the group’s own estimate.`,
    x: timeAxis(shown.empirical, unit, log),
    y: SURVIVAL_AXIS,
    layers: [...groupLayers(shown, name, "survival"), ...steps],
  };
}

export function turnAlongPlot(overlay: Overlay, name: string, kind: TurnKind, unit: string): Plot {
  const points = overlay.flatMap(({ at, turningPoints }) => {
    const turn = turningPoints[kind];
    return turn ? { value: Number(at[name]), ...turn } : [];
  });
  const column = (key: "value" | "median" | "lower" | "upper") => points.map((point) => point[key]);
  const [x, lower, upper] = [column("value"), column("lower"), column("upper")];
  const log = Math.max(...upper) / Math.min(...lower) > 40;
  const title = titled(kind === "minimum" ? "Lowest at" : "Peak at", unit);
  return {
    label: `The turning point against ${name}: the posterior median and its band.`,
    x: { title: name, min: x[0], max: x.at(-1) },
    y: { title, log, min: log ? undefined : 0 },
    layers: [{ kind: "line", name: "Bayes, with its band", colour: "bayes", x, y: column("median"), lower, upper }],
  };
}
