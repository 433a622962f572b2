// The prior beside the posterior: for one parameter, and for the hazard.

import { type Analysis, hazardOf } from "../../analysis/analysis";
import type { Diagnosis, ParameterDiagnosis } from "../../types";
import { VOCABULARIES } from "../../words/vocabulary";
import { rateRange, rateTitle } from "../chart/curves/rate-axis";
import { curveLayer } from "../chart/curves/series";
import { timeAxis } from "../chart/curves/time-axis";
import type { Layer, Plot } from "../chart/plot";

export function marginalPlot(name: string, { logScale, posterior, prior }: ParameterDiagnosis): Plot {
  const layers: Layer[] = [{ kind: "area", name: "Posterior", colour: "bayes", ...posterior }];
  if (prior) layers.push({ kind: "line", name: "Prior", colour: "muted", dashed: true, ...prior });
  return {
    id: `marginal:${name}`,
    label: `The posterior density of ${name}${prior ? ", beside its prior" : "; its prior is improper"}.`,
    x: { title: name, log: logScale, min: posterior.x[0], max: posterior.x.at(-1) },
    y: { title: "", bare: true, min: 0, max: 1.1 * Math.max(...posterior.y) },
    layers,
  };
}

export function priorHazardPlot(
  shown: Analysis,
  prior: NonNullable<Diagnosis["prior"]>,
  unit: string,
  words = VOCABULARIES.parts,
): Plot {
  // The prior ranges over decades of rate, so both axes are always logarithmic.
  const x = timeAxis(shown.empirical, unit, true);
  const posterior = curveLayer(hazardOf(shown.source), "hazard", "Posterior", "bayes");
  const { min, max } = rateRange(x, [posterior], [], true);
  const drawn = prior.hazards
    .slice(0, 30)
    .map(
      (y): Layer => ({ kind: "line", name: "Drawn from the prior", colour: "muted", faint: true, x: prior.time, y }),
    );
  return {
    id: "prior-hazard",
    label: "Hazards drawn from the prior alone, behind the posterior’s band.",
    x,
    y: { title: rateTitle({ unit, words }), log: true, min: min / 30, max: max * 30 },
    layers: [posterior, ...drawn],
  };
}
