import { chart } from "../chart/chart-element";
import { hazardPlot, survivalPlot } from "../plots/curves";
import { logTime, type Scene } from "../scene";
import { blank, card, type Option, segmented } from "../widgets";

const AXES: Option[] = [
  ["linear", "Linear"],
  ["log", "Log"],
];

function curvePanel(scene: Scene, title: string, explains: string, plot: typeof hazardPlot) {
  const { shown, quickFit, unit } = scene;
  if (!shown) return card({ title, explains }, blank());
  const log = logTime({ ...scene, shown });
  const tools = segmented(`${title}: time axis`, AXES, log ? "log" : "linear", (axis) => scene.choose("axis", axis));
  const pooled = shown.request.covariates?.length ? " The data’s curve ignores covariates." : "";
  return card({ title, explains: explains + pooled, tools }, chart(plot, shown, quickFit.value, unit, log));
}

export function hazardPanel(scene: Scene) {
  return curvePanel(scene, "Hazard", "The rate at which the units still running fail, at each age.", hazardPlot);
}

export function survivalPanel(scene: Scene) {
  return curvePanel(scene, "Survival", "The share still running: the model over the data’s own steps.", survivalPlot);
}
