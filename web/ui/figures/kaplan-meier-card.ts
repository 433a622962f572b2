// The card of the Kaplan-Meier figure, with or without the model.

import { html, nothing } from "lit";
import type { Empirical } from "../../engine/types";
import { decimals, levelName } from "../../words/numbers";
import { capital } from "../../words/vocabulary";
import { largeChart } from "../chart/chart-element";
import { unitsIn } from "../fragments/subject";
import { whenReady } from "../fragments/when-ready";
import { axisSwitch } from "../panels/curves";
import { ownData } from "../plots/curves";
import { failuresOf, kaplanMeierPlot, medianInWords } from "../plots/kaplan-meier";
import { estimatorName, MOST_BANDS, type Result } from "../plots/series";
import { spansDecades, titled } from "../plots/time-axis";
import { type AnsweredScene, modelName } from "../scene";
import { card, notices, table, terms } from "../widgets";
import { splitOf } from "./split";
import { optionSwitch } from "./switches";

/** More steps than a printed figure has dots across. */
const MOST_STEPS = 2000;

type Estimated = { name: string; empirical: Empirical };

function plotOf(
  series: Estimated[],
  results: Record<number, Result | undefined>,
  options: Parameters<typeof kaplanMeierPlot>[1],
) {
  // biome-ignore format: one call
  return kaplanMeierPlot(series.map((each, place) => ({ ...each, result: results[place] })), options);
}

function summary({ unit, words }: AnsweredScene, series: Estimated[], level: number) {
  const rows = series.map(({ name, empirical }) => [
    name,
    ...[unitsIn(empirical), failuresOf(empirical), empirical.counts.running].map((count) => decimals(count, 0)),
    medianInWords(empirical),
  ]);
  const heads = ["Series", ...[words.units, words.failures, words.censored].map(capital), titled("Median", unit)];
  return html`<div class="figure-table">${table("The data’s own estimates", heads, rows)}</div>
    ${terms({
      Median: `the ${words.age} at which the curve reaches 50%, with its ${levelName(level)} interval. NR: not reached.`,
      "Number at risk": `the ${words.units} that are ${words.surviving} and under watch just before that ${words.age}.`,
    })}`;
}

export function kaplanMeierCard(scene: AnsweredScene) {
  const { shown, state, words, unit } = scene;
  const { data, level = 0.95 } = shown.request;
  const split = splitOf(scene, "steps", "none");
  const job = scene.jobs.use({
    name: "Estimating survival from the data",
    inputs: [data, split.key, level],
    wait: scene.stale,
    run: (engine, { signal }) =>
      Promise.all(
        split.parts().map(async ({ name, data: rows }) => ({
          name,
          empirical: await engine.empirical({ data: rows, level, maxSteps: MOST_STEPS }, { signal }),
        })),
      ),
  });
  const band = optionSwitch(scene, "band", "Band", (job.latest?.length ?? 1) <= MOST_BANDS);
  const model = optionSwitch(scene, "steps-model", "Model", false);
  const canModel = split.id === "none" && ownData(shown).length > 0;
  const results = model.isOn && canModel && job.value ? { 0: shown.hazard } : {};
  const log = state.options.axis ? state.options.axis === "log" : spansDecades(shown.empirical);
  const estimator = estimatorName(shown.empirical);
  const content = (series: Estimated[]) => {
    const hasBand = band.isOn && series.some(({ empirical }) => empirical.survival.lower.length > 0);
    const subject = [
      `${estimator} estimate${hasBand ? `, with pointwise ${levelName(level)} band` : ""}.`,
      Object.keys(results).length > 0 && `Model: ${modelName(scene)}, posterior median.`,
      split.inWords,
    ];
    const options = { unit, log, words, level, bands: band.isOn, subject: subject.filter(Boolean).join(" ") };
    return html`${largeChart(plotOf, series, results, options)}
      ${notices(series.flatMap(({ empirical }) => empirical.warnings))} ${summary(scene, series, level)}`;
  };
  return card(
    {
      title: estimator,
      explains: `The share ${words.surviving}, from the data alone. Each tick is a ${words.censored} ${words.unit}.`,
      tools: html`<div class="figure-tools">${split.control}${band.control}${canModel ? model.control : nothing}${axisSwitch(scene, estimator, log)}</div>`,
    },
    whenReady(job, content),
  );
}
