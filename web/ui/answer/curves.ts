// The cards of the hazard and the survival curve.

import { chart } from "../chart/chart-element";
import type { Scene } from "../scene";
import { attributionOf, axesOf } from "../scene/subject";
import { blank, card, type Option, segmented } from "../widgets";
import { hazardPlot, survivalPlot } from "./plots/curves";

const AXES: Option[] = [
  ["linear", "Linear"],
  ["log", "Log"],
];

/** Sets the time axis of every chart. */
export function axisSwitch(scene: Scene, title: string, log: boolean) {
  return segmented(`${title}: time axis`, AXES, log ? "log" : "linear", (axis) => scene.choose("axis", axis));
}

function curvePanel(given: Scene, title: string, explains: string, plot: typeof hazardPlot) {
  const { shown, quickFit } = given;
  if (!shown) return card({ title, explains }, blank());
  const scene = { ...given, shown };
  const axes = axesOf(scene);
  const tools = axisSwitch(scene, title, axes.log);
  return card({ title, explains, tools }, chart(plot, shown, quickFit.value, axes, attributionOf(scene)));
}

export function hazardPanel(scene: Scene) {
  const { units, fail, age } = scene.words;
  return curvePanel(
    scene,
    "Hazard",
    `The rate at which the ${units} still at risk ${fail}, at each ${age}.`,
    hazardPlot,
  );
}

export function survivalPanel(scene: Scene) {
  const over = scene.shown?.request.covariates?.length ? ", by the model" : ": the model over the data’s own steps";
  return curvePanel(scene, "Survival", `The share ${scene.words.surviving}${over}.`, survivalPlot);
}
