// The cards of the hazard and the survival curve.

import { captionOf } from "../../analysis/basis";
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

export function hazardPanel(given: Scene) {
  const scene = answered(given);
  const { units, fail, age } = (scene ?? given).words;
  const head = { title: "Hazard", explains: `The rate at which the ${units} still at risk ${fail}, at each ${age}.` };
  if (!scene) return card(head, blank());
  const { shown } = scene;
  const basis = captionOf(shown, shown.lead, {}, fitBeside(shown), answersOf(shown)[1]?.result);
  return card(
    { ...head, basis, tools: axisSwitch(scene, head.title, logTime(scene)) },
    chart(hazardPlot, shown, axesOf(scene)),
  );
}

export function survivalPanel(given: Scene) {
  const scene = answered(given);
  const head = { title: "Survival", explains: `The share ${(scene ?? given).words.surviving}.` };
  if (!scene) return card(head, blank());
  const { shown } = scene;
  const basis = captionOf(shown, shown.lead, {}, fitBeside(shown), ...ownData(shown, shown.lead));
  return card(
    { ...head, basis, tools: axisSwitch(scene, head.title, logTime(scene)) },
    chart(survivalPlot, shown, axesOf(scene)),
  );
}
