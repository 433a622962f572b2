// The card of the Kaplan-Meier figure, with or without the model.

import { html, nothing } from "lit";
import type { Empirical } from "../../types";
import { decimals, levelName } from "../../words/numbers";
import { capital } from "../../words/vocabulary";
import { axisSwitch } from "../answer/curves";
import { largeChart } from "../chart/chart-element";
import { estimatorName, MOST_BANDS, type Result } from "../chart/curves/series";
import { spansDecades, titled } from "../chart/curves/time-axis";
import type { AnsweredScene } from "../scene";
import { spoken } from "../scene/basis";
import { unitsIn } from "../scene/subject";
import { whenReady } from "../scene/when-ready";
import { entryOf } from "../state/state";
import { card, table, terms } from "../widgets";
import { failuresOf, kaplanMeierPlot, medianInWords } from "./kaplan-meier-plot";
import { canBeModelled, useSeriesModels } from "./series-models";
import { splitOf } from "./split";
import { optionSwitch } from "./switches";

/** More steps than a printed figure has dots across. */
const MOST_STEPS = 2000;

type Estimated = { id: string; name: string; empirical: Empirical };

function plotOf(series: Estimated[], results: Record<string, Result>, options: Parameters<typeof kaplanMeierPlot>[1]) {
  const modelled = series.map((each) => ({ ...each, result: entryOf(results, each.id) }));
  return kaplanMeierPlot(modelled, options);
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
        split.parts().map(async ({ data: rows, ...names }) => ({
          ...names,
          empirical: await engine.empirical({ data: rows, level, maxSteps: MOST_STEPS }, { signal }),
        })),
      ),
  });
  const band = optionSwitch(scene, "band", "Band", (job.latest?.length ?? 1) <= MOST_BANDS);
  const model = optionSwitch(scene, "steps-model", "Model", false);
  const canModel = canBeModelled(scene, split);
  const models = useSeriesModels(scene, split, model.isOn && canModel);
  // Old steps, dimmed, must not be given the new model's curves.
  const results = job.value ? models.results : {};
  const log = state.options.axis ? state.options.axis === "log" : spansDecades(shown.empirical);
  const estimator = estimatorName(shown.empirical);
  const content = (series: Estimated[]) => {
    const hasBand = band.isOn && series.some(({ empirical }) => empirical.survival.lower.length > 0);
    const subject = [
      `${estimator} estimate${hasBand ? `, with pointwise ${levelName(level)} band` : ""}.`,
      split.inWords,
      ...models.sentences,
    ];
    const options = { unit, log, words, level, bands: band.isOn, subject: subject.join(" ") };
    return html`${largeChart(plotOf, series, results, options)}
      ${spoken(scene, [...(models.error ? [models.error] : []), ...series.flatMap(({ empirical }) => empirical.warnings)])} ${summary(scene, series, level)}`;
  };
  return card(
    {
      title: estimator,
      explains: `The share ${words.surviving}, from the data alone. Each tick is a ${words.censored} ${words.unit}. ${models.sentences.join(" ")}`,
      tools: html`<div class="figure-tools">${split.control}${band.control}${canModel ? model.control : nothing}${axisSwitch(scene, estimator, log)}</div>`,
    },
    whenReady(job, content),
  );
}
