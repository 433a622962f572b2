// The strip of figures that people come for: the turn, the median, B10 or the restricted mean, and a law's parameters.
import { html, nothing } from "lit";
import type { Summary } from "../../types";
import { claimedTurns, UNDECIDED_BELOW } from "../../words/answer";
import { forWhom, listOf, noneFailed } from "../../words/context";
import { lawInWords } from "../../words/headline";
import { digitsFor, figure, levelName, share, shareSpan, span } from "../../words/numbers";
import { TURN_NAMES } from "../../words/shapes";
import { capital } from "../../words/vocabulary";
import { type AnsweredScene, lawOf, leadingHazard, type Scene } from "../scene";
import type { Life, Lives } from "../scene/law-free-lives";
import { useLives, usesLaw } from "../scene/lives";
import { isLocked, withEntry } from "../state/state";
import { numberField } from "../widgets";

type Tile = { name: string; value: string; unit?: string; interval: string };

/** A law with more parameters than this is not read by them. */
const MOST_PARAMETERS = 2;
const WEIBULL_SYMBOLS = new Map([
  ["shape", "Shape β"],
  ["scale", "Scale η"],
]);
const ABOVE_ZERO = [Number.MIN_VALUE, Number.MAX_VALUE] as const;

function tile(name: string, { estimate, lower, upper }: Life, unit?: string): Tile {
  if (estimate === null) return { name, value: "not reached", interval: lower ? `at least ${figure(lower)}` : "" };
  if (estimate === Infinity)
    return { name, value: "never", interval: lower && lower < Infinity ? `at least ${figure(lower)}` : "" };
  const interval = lower === null && upper === null ? "" : span(lower, upper);
  return { name, value: figure(estimate, digitsFor(lower, upper)), unit, interval };
}

const sampled = (name: string, summary: Summary, unit?: string) =>
  tile(name, { ...summary, estimate: summary.median }, unit);

/** Only a turn that the headline claims. */
function turnTiles(scene: AnsweredScene): Tile[] {
  const { piecewise } = scene.shown;
  if (piecewise) {
    const isClaimed = Math.max(...piecewise.changeProbabilities.slice(1)) >= UNDECIDED_BELOW;
    return isClaimed
      ? piecewise.changePoints.slice(0, 2).map((change) => sampled("Change at", change, scene.unit))
      : [];
  }
  const hazard = leadingHazard(scene);
  return [...new Set(claimedTurns(hazard))].flatMap((kind) => {
    const turn = hazard.turningPoints[kind];
    return turn ? sampled(TURN_NAMES[kind], turn, scene.unit) : [];
  });
}

function lifeTiles({ words, unit, shown }: AnsweredScene, { median, b10, restrictedMean, isBound }: Lives): Tile[] {
  const life = (name: string, found: Life | undefined): Tile[] => {
    if (!found) return [];
    const age = found === restrictedMean ? restrictedMean.horizon : (found.estimate ?? 0);
    const note = age > shown.empirical.range[1] && age < Infinity ? ", beyond the data" : "";
    return isBound
      ? [{ name, value: `≥ ${figure(found.lower)}`, unit, interval: "lower bound" }]
      : [tile(name + note, found, unit)];
  };
  const own = words.id === "parts" ? life("B10 life", b10) : life("Restricted mean", restrictedMean);
  return [...life(`Median ${words.life}`, median), ...own];
}

function parameterTiles(scene: AnsweredScene): Tile[] {
  const { posterior } = scene.shown;
  if (!posterior) return [];
  const { cure, threshold } = posterior.parameters;
  const own = lawOf(scene, posterior.model)?.parameters ?? [];
  const isReadable = usesLaw(scene.shown) && own.length <= MOST_PARAMETERS && !posterior.request.covariates?.length;
  const label = (name: string) => (posterior.model === "weibull" && WEIBULL_SYMBOLS.get(name)) || capital(name);
  const whose = usesLaw(scene.shown) ? "" : ", by the law";
  return [
    ...(isReadable ? own : []).flatMap(({ name }) => {
      const summary = posterior.parameters[name];
      return summary ? sampled(label(name), summary, name === "scale" ? scene.unit : "") : [];
    }),
    ...(cure ? [{ name: `Cure fraction${whose}`, value: share(cure.median), interval: shareSpan(cure) }] : []),
    ...(threshold ? [sampled(`Threshold${whose}`, threshold, scene.unit)] : []),
  ];
}

function basis(scene: AnsweredScene, isBound: boolean | undefined): string {
  const { shown } = scene;
  const { request, posterior, empirical } = shown;
  const level = levelName(request.level ?? 0.95);
  const law = posterior ? lawInWords({ ...request, law: lawOf(scene, posterior.model) }) : "the average over laws";
  if (isBound) return `One-sided ${level} bounds under ${law}, if its shape is right (Weibayes).`;
  const estimator = empirical.method === "turnbull" ? "Turnbull" : "Kaplan-Meier";
  if (!usesLaw(shown))
    return `With no law assumed, and ${level} intervals; the median is the data’s own (${estimator}).`;
  return `Under ${law}, by Bayes, with ${level} intervals. ${request.covariates?.length ? `${forWhom(request)} ` : ""}`;
}

/** Explains the field's own figure, with the box that sets what it depends on. */
function ownTerm({ words, state, change, unit }: Scene, { restrictedMean, isBound }: Lives) {
  if (isBound && state.fixed.shape !== undefined && !isLocked(state, "priors")) {
    const set = (shape: number | null) => change({ fixed: withEntry(state.fixed, "shape", shape) });
    return numberField({ label: "Assumed shape", value: state.fixed.shape, range: ABOVE_ZERO }, set);
  }
  if (words.id === "parts") return "B10: the age by which 10% fail.";
  if (!restrictedMean) return nothing;
  const label = "Restricted mean: the average event-free time up to";
  const box = { label, value: state.horizon, placeholder: String(restrictedMean.horizon), range: ABOVE_ZERO };
  return html`${numberField(box, (horizon) => change({ horizon }))} ${unit}`;
}

export function keyNumbersPanel(given: Scene) {
  const { shown, stale, jobs, horizon } = given;
  if (!shown) return html`<section class="card wide key-numbers"><div class="blank"></div></section>`;
  const scene = { ...given, shown };
  const job = useLives(jobs, shown, stale, horizon);
  const lives = job.error ? {} : (job.latest ?? {});
  const isImproper = shown.source.warnings.some(({ code }) => code === "improper-posterior");
  const [turns, parameters] = noneFailed(shown) ? [[], []] : [turnTiles(scene), parameterTiles(scene)];
  const ofLife = lifeTiles(scene, lives);
  if (isImproper || (noneFailed(shown) && !lives.isBound)) return nothing;
  const split = [scene.by, ...(usesLaw(shown) ? [] : (shown.request.covariates ?? []))].filter(
    (name) => name !== undefined,
  );
  const pooled = split.length > 0 ? `They ignore ${listOf([...new Set(split)])}.` : "";
  const item = ({ name, value, unit, interval }: Tile, isOld = false) =>
    html`<div class=${isOld ? "stale overtaken" : ""}><dt>${name}</dt><dd><b>${value}</b> ${unit} <small>${interval}</small></dd></div>`;
  return html`<section class="card wide key-numbers">
    <h2 class="unseen">Key numbers</h2>
    <dl>
      ${turns.map((each) => item(each))}${ofLife.map((each) => item(each, !job.value))}${parameters.map((each) => item(each))}
    </dl>
    <div class="explains">${basis(scene, lives.isBound)} ${pooled} ${ownTerm(scene, lives)} ${job.error?.message}</div>
  </section>`;
}
