// The card of the Weibull or lognormal plot. It fits the paper's own law to each series, whatever the page's model is.

import { html, nothing } from "lit";
import { InputError } from "../../engine/input-error";
import { modelAsAsked } from "../../engine/request/layout";
import type { Empirical, Engine, Estimate, FitRequest } from "../../types";
import { decimals, figure, levelName, span } from "../../words/numbers";
import { capital, translated } from "../../words/vocabulary";
import { largeChart } from "../chart/chart-element";
import { MOST_BANDS } from "../chart/curves/series";
import { titled } from "../chart/curves/time-axis";
import { type AnsweredScene, modelName } from "../scene";
import { whenReady } from "../scene/when-ready";
import { blank, card, notices, type Option, segmented, table, terms } from "../widgets";
import { failuresOf } from "./kaplan-meier-plot";
import {
  B10,
  b10Name,
  PAPERS,
  type Paper,
  type Plotted,
  type PlottedSeries,
  parametersOf,
  probabilityPlot,
  symbolOf,
} from "./probability-plot";
import { rulingOf } from "./ruling";
import { type Part, splitOf } from "./split";
import { optionSwitch } from "./switches";

const MOST_POINTS = 600;
/** Lines run this factor beyond the data on both sides, for those who widen the axis. */
const EXTRAPOLATION = 30;

const logSpaced = (from: number, to: number, count: number) =>
  Array.from({ length: count }, (_, k) => from * (to / from) ** (k / count));

/** Close together over the data, where a threshold bends the line sharply. */
function lineTimes([first, last]: Empirical["range"]): number[] {
  const [from, to] = [first / 1.3, last * 1.3];
  return [
    ...logSpaced(from / EXTRAPOLATION, from, 25),
    ...logSpaced(from, to, 120),
    ...logSpaced(to, to * EXTRAPOLATION, 25),
  ];
}

type Fitted = PlottedSeries & { doubts: string[] };

/** What the user has added to the page's model or fixed in it, where that is the paper's law. */
function sharedSettings({ shown, models }: AnsweredScene, { model }: Paper): Partial<FitRequest> {
  const { request, posterior } = shown;
  if (request.model !== model) return {};
  const { cure, threshold } = request;
  const law = models.find(({ id }) => id === model);
  const own = law ? modelAsAsked(law, { cure, threshold }).parameters.map(({ name }) => name) : [];
  const fixed = Object.entries(posterior?.request.fixed ?? {}).filter(([name]) => own.includes(name));
  return { cure, threshold, fixed: Object.fromEntries(fixed) };
}

async function fitSeries(
  engine: Engine,
  { name, data }: Part,
  request: Omit<FitRequest, "data">,
  signal: AbortSignal,
): Promise<Fitted> {
  const empirical = await engine.empirical({ data, maxSteps: MOST_POINTS }, { signal });
  try {
    const fit = await engine.fit(
      { ...request, data, quantities: [{ kind: "quantile", probability: B10 }] },
      { signal },
    );
    return { name, empirical, fit, doubts: fit.warnings.map(({ message }) => message) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, empirical, doubts: [error.message] };
  }
}

function estimates({ unit, words }: AnsweredScene, plotted: Plotted) {
  const { paper, series, level } = plotted;
  const parameters = parametersOf(plotted);
  const cell = ({ estimate = Infinity, lower = null, upper = null }: Partial<Estimate> = {}) => {
    if (Number.isFinite(estimate)) return html`<b>${figure(estimate)}</b> <small>${span(lower, upper)}</small>`;
    return lower && Number.isFinite(lower) ? `at least ${figure(lower)}` : "–";
  };
  const rows = series.map(({ name, fit, empirical }) => [
    name,
    ...parameters.map((each) =>
      fit?.request.fixed?.[each] === undefined
        ? cell(fit?.parameters[each])
        : `${figure(fit.request.fixed[each])}, fixed`,
    ),
    cell(fit?.quantities[0]),
    decimals(failuresOf(empirical), 0),
    decimals(empirical.counts.running, 0),
  ]);
  const heads = [
    "Series",
    ...parameters.map((name) => (symbolOf(paper, name) === name ? name : `${symbolOf(paper, name)}, ${name}`)),
    titled(b10Name(words), unit),
    capital(words.failures),
    capital(words.censored),
  ];
  return html`<div class="figure-table">${table(`${paper.name} estimates`, heads, rows)}</div>
    ${terms({
      ...(paper.model === "weibull"
        ? {
            β: `the slope. Above 1 the ${words.rate} rises, below 1 it falls.`,
            η: `the ${words.age} by which 63.2% ${words.fail}.`,
          }
        : { "μ, σ": "the mean and the standard deviation of the natural logarithm of time." }),
      [b10Name(words)]: `the ${words.age} by which 10% ${words.fail}.`,
      Bounds: `two-sided, ${levelName(level)}, from the ${series.some(({ fit }) => fit?.interval === "profile") ? "profile likelihood" : "Fisher matrix (Wald’s method)"}.`,
      Points: `from the data’s own estimate, which allows for the ${words.censored}; an exact ${words.failure} is at the middle of its step.`,
    })}`;
}

export function probabilityPlotCard(scene: AnsweredScene) {
  const { shown, state, words, unit } = scene;
  const { data, level = 0.95 } = shown.request;
  const paper = PAPERS.find(({ model }) => model === (state.options.paper ?? shown.request.model)) ?? PAPERS[0];
  const split = splitOf(scene, "paper", "mode");
  const shared = sharedSettings(scene, paper);
  // Near a threshold the likelihood is far from quadratic, and Wald's bounds, the only ones on a curve, mean nothing.
  const isRegular = !shared.threshold;
  const settings = { ...shared, model: paper.model, level, interval: isRegular ? "wald" : "profile" } as const;
  const job = scene.jobs.use({
    name: "Fitting the lines of the probability plot",
    inputs: [data, split.key, JSON.stringify(settings)],
    wait: scene.stale,
    async run(engine, { signal }) {
      const times = lineTimes(shown.empirical.range);
      const [transform, ...series] = await Promise.all([
        rulingOf(engine, paper, signal),
        ...split.parts().map((part) => fitSeries(engine, part, { ...settings, times }, signal)),
      ]);
      const model = shown.request.model === paper.model ? modelName(scene) : paper.name;
      return {
        paper,
        transform,
        series,
        level,
        subject: `Model: ${model}, by maximum likelihood. ${split.inWords}`,
      };
    },
  });
  const bounds = optionSwitch(scene, "bounds", "Bounds", (job.latest?.series.length ?? 1) <= MOST_BANDS);
  const papers = PAPERS.map(({ model, name }): Option => [model, name]);
  const content = (plotted: Omit<Plotted, "series"> & { series: Fitted[] }) => {
    const { series } = plotted;
    const doubts = series.flatMap(({ name, doubts }) =>
      doubts.map((doubt) => ({ message: (series.length > 1 ? `${name}: ` : "") + translated(doubt, words) })),
    );
    const hasPoints = series.some(({ empirical }) => empirical.probabilityPlot.time.length > 0);
    return html`${hasPoints ? largeChart(probabilityPlot, plotted, unit, words, isRegular && bounds.isOn) : blank(`This plot needs ${words.failures}.`)}
      ${notices(doubts)} ${hasPoints ? estimates(scene, plotted) : nothing}`;
  };
  return card(
    {
      title: `${paper.name} plot`,
      explains: `On this paper a ${paper.model === "weibull" ? "Weibull" : "lognormal"} law is a straight line. Points that bend away from theirs ask for another law, or for a split.`,
      tools: html`<div class="figure-tools">${split.control}${isRegular ? bounds.control : nothing}${segmented("Paper", papers, paper.model, (model) => scene.choose("paper", model))}</div>`,
    },
    whenReady(job, content),
  );
}
