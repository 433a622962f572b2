// The cards of the hazard and the survival curve.

import type { Analysis } from "../../analysis/analysis";
import { type Based, captionOf } from "../../analysis/basis";
import { chart } from "../chart/chart-element";
import { answered, axesOf, logTime, type Scene } from "../scene";
import { blank, card, type Option, segmented } from "../widgets";
import { answersOf, fitBeside, hazardPlot, ownData, survivalPlot } from "./plots/curves";

const AXES: Option[] = [
  ["linear", "Linear"],
  ["log", "Log"],
];

/** Sets the time axis of every chart. */
export function axisSwitch(scene: Scene, title: string, log: boolean) {
  return segmented(`${title}: time axis`, AXES, log ? "log" : "linear", (axis) => scene.choose("axis", axis));
}

type Beside = (shown: Analysis) => Based | undefined;

function curveCard(given: Scene, head: { title: string; explains: string }, plot: typeof hazardPlot, beside: Beside) {
  const scene = answered(given);
  if (!scene) return card(head, blank());
  const { shown } = scene;
  const basis = captionOf(shown, shown.lead, {}, fitBeside(shown), beside(shown));
  const tools = axisSwitch(scene, head.title, logTime(scene));
  return card({ ...head, basis, tools }, chart(plot, shown, axesOf(scene)));
}

export function hazardPanel(scene: Scene) {
  const { units, fail, age } = (scene.shown ?? scene).words;
  const head = { title: "Hazard", explains: `The rate at which the ${units} still at risk ${fail}, at each ${age}.` };
  return curveCard(scene, head, hazardPlot, (shown) => answersOf(shown)[1]?.result);
}

export function survivalPanel(scene: Scene) {
  const head = { title: "Survival", explains: `The share ${(scene.shown ?? scene).words.surviving}.` };
  return curveCard(scene, head, survivalPlot, (shown) => ownData(shown, shown.lead)[0]);
}
