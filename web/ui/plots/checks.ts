import type { Checks, Diagnosis, Empirical, Fit } from "../../engine/types";
import { exact, figure } from "../../words/numbers";
import type { Answered } from "../analysis/results";
import type { Layer, Plot } from "../chart/plot";
import { fitName, SURVIVAL_AXIS, stepLayer } from "./curves";
import { timeAxis } from "./time-axis";

const PERCENT_TICKS = [0.0001, 0.001, 0.01, 0.1, 1, 3, 10, 30, 63.2, 90, 99.9];

function diagonal(name: string, end: number): Layer {
  return { kind: "line", name, colour: "muted", dashed: true, thin: true, x: [0, end], y: [0, end] };
}

/** Weibull paper is ruled so that every Weibull law is a straight line. */
export function weibullPaperPlot({ empirical, hazard }: Answered, fit: Fit | undefined, unit: string): Plot {
  const ruled = (failed: number) => Math.log(-Math.log1p(-failed));
  const curve = (survival: number[]) => survival.map((share) => ruled(1 - share));
  const { time, probability } = empirical.probabilityPlot;
  const heights = probability.map(ruled);
  const finite = heights.filter(Number.isFinite);
  const layers: Layer[] = [
    { kind: "points", name: "Data", colour: "text", x: time, y: heights },
    { kind: "line", name: "Bayes", colour: "bayes", x: hazard.curves.time, y: curve(hazard.curves.survival.median) },
  ];
  if (fit?.curves.survival.estimate.length) {
    const y = curve(fit.curves.survival.estimate);
    layers.push({ kind: "line", name: fitName(fit), colour: "likelihood", dashed: true, x: fit.curves.time, y });
  }
  return {
    label: "Probability plot on Weibull paper: the share failed against age, for the data and for the model.",
    x: timeAxis(empirical, unit, true),
    y: {
      title: "Failed",
      min: Math.min(...finite, -2) - 0.5,
      max: Math.max(...finite, -4) + 0.5,
      ticks: PERCENT_TICKS.map((share) => [ruled(share / 100), `${exact(share)}%`]),
      format: (height) => `${figure(-100 * Math.expm1(-Math.exp(height)))}%`,
    },
    layers,
  };
}

export function totalTimePlot({ totalTimeOnTest: { fraction, scaled } }: Empirical): Plot {
  return {
    label: "Scaled total time on test against the fraction failed, beside the diagonal of a constant failure rate.",
    x: { title: "Fraction failed", min: 0, max: 1 },
    y: { title: "Scaled time on test", min: 0, max: 1 },
    layers: [{ kind: "line", name: "Data", colour: "text", x: fraction, y: scaled }, diagonal("Constant rate", 1)],
  };
}

export function coxSnellPlot({ coxSnell: { residual, cumulativeHazard } }: Checks): Plot {
  const max = 1.05 * [...residual, ...cumulativeHazard].filter(Number.isFinite).reduce((a, b) => Math.max(a, b), 1e-9);
  return {
    label: "Cox-Snell residuals against their own cumulative hazard, beside the diagonal of a perfect fit.",
    x: { title: "Residual", min: 0, max },
    y: { title: "Its cumulative hazard", min: 0, max },
    layers: [
      { kind: "points", name: "Residuals", colour: "likelihood", x: residual, y: cumulativeHazard },
      diagonal("Perfect fit", max),
    ],
  };
}

export function predictivePlot(shown: Answered, { predictiveChecks }: Diagnosis, unit: string, log: boolean): Plot {
  const { time: x, replicates } = predictiveChecks;
  const own = { ...stepLayer(shown.empirical), lower: undefined };
  const simulated = replicates
    .slice(0, 30)
    .map((y): Layer => ({ kind: "step", name: "Simulated from the posterior", colour: "bayes", faint: true, x, y }));
  return {
    label: `Posterior predictive check: the data’s ${own.name} curve among those of data sets simulated from the posterior.`,
    x: timeAxis(shown.empirical, unit, log),
    y: SURVIVAL_AXIS,
    layers: [own, ...simulated],
  };
}
