// The figures that people come for, all from the answer that leads: its turns, its lives and a law's parameters.

import type { Estimate, KeyNumber, Life, Verdict } from "../types";
import { UNDECIDED_BELOW } from "../words/answer";
import { METHOD_LABELS, modelInWords, whom } from "../words/basis";
import { failuresIn } from "../words/context";
import { parametersShown } from "../words/estimates";
import { answerCell, medianOf, quotesKaplanMeier, watched } from "../words/lives";
import { hasNotice } from "../words/notices";
import { exact, figure, share, shareSpan, withUnit } from "../words/numbers";
import { TURN_NAMES } from "../words/shapes";
import { capital, listed } from "../words/vocabulary";
import { type Analysis, hazardOf, lawOf, modelId } from "./analysis";
import { type Based, basisOf, captionOf } from "./basis";
import { isRejected, needsLaw } from "./doubts";
import { quotesMean } from "./settings";

/** A law with more parameters than this is not read by them. */
const MOST_PARAMETERS = 2;
const MOST_CHANGES = 2;
const WEIBULL_LABELS = new Map([
  ["shape", "Shape β"],
  ["scale", "Scale η"],
]);

type Naming = Pick<KeyNumber, "name" | "label"> & { unit?: string; from?: Based };

function keyNumber(analysis: Analysis, naming: Naming, { estimate, lower, upper }: Life): KeyNumber {
  const { name, label, unit = analysis.unit, from = analysis.lead } = naming;
  const { text, note = "" } = answerCell({ estimate, lower, upper });
  return { name, label, unit, estimate, lower, upper, text, interval: note, basis: captionOf(analysis, from) };
}

/** Only what the headline claims. */
function turnsClaimed(analysis: Analysis, { turns }: Verdict): KeyNumber[] {
  const { piecewise, lead } = analysis;
  if (piecewise) {
    const isClaimed = Math.max(...piecewise.changeProbabilities.slice(1)) >= UNDECIDED_BELOW;
    const changes = piecewise.changePoints.slice(0, isClaimed ? MOST_CHANGES : 0);
    return changes.map((change) => keyNumber(analysis, { name: "change", label: "Change at" }, medianOf(change)));
  }
  return [...new Set(turns)].flatMap((name) => {
    const turn = hazardOf(lead).turningPoints[name];
    return turn ? keyNumber(analysis, { name, label: TURN_NAMES[name] }, medianOf(turn)) : [];
  });
}

/** With no failure a posterior's lives are its prior's, so only the likelihood's lower bounds are given. */
function lowerBounds(analysis: Analysis): KeyNumber[] {
  const { quickFit: from, words, leads } = analysis;
  if (!from || leads === "data" || !hasNotice(from, "weibayes")) return [];
  const bound = (name: string, label: string, { lower = null }: Partial<Estimate> = {}) => ({
    ...keyNumber(analysis, { name, label, from }, { estimate: null, lower, upper: Infinity }),
    text: `≥ ${figure(lower)}`,
    interval: "lower bound",
  });
  return [bound("median", `Median ${words.life}`, from.quantities[1]), bound("b10", "B10 life", from.quantities[0])];
}

/** The median, the B10 life and the restricted mean, wherever the answer that leads can give them. */
export function livesOf(analysis: Analysis): KeyNumber[] {
  const { lead, empirical, decision, words } = analysis;
  if (failuresIn(empirical) === 0) return lowerBounds(analysis);
  const { bLife: [b10, median] = [], restrictedMean } = decision ?? {};
  if (!b10 || !median || hasNotice(lead, "improper-posterior") || needsLaw(analysis, lead)) return [];
  const model = modelId(lead);
  const own = quotesKaplanMeier(model, empirical) ? empirical : undefined;
  const life = (name: string, label: string, found: Life, age: number | null, from?: Based) => {
    const isBeyond = age !== null && age > empirical.range[1] && age < Infinity;
    return keyNumber(analysis, { name, label: isBeyond ? `${label}, beyond the data` : label, from }, found);
  };
  const [half, tenth] = [own?.median ?? watched(median, model, empirical), watched(b10, model, empirical)];
  const mean = own?.restrictedMean ?? restrictedMean;
  return [
    life("median", `Median ${words.life}`, half, half.estimate, own),
    life("b10", "B10 life", tenth, tenth.estimate),
    ...(mean ? [life("restricted-mean", `Restricted mean to ${exact(mean.horizon)}`, mean, mean.horizon, own)] : []),
  ];
}

/** A law that stands second gives only what the user has added to it, and only if the data does not reject it. */
function parameterNumbers(analysis: Analysis): KeyNumber[] {
  const { posterior: from, leads, empirical } = analysis;
  if (!from || failuresIn(empirical) === 0 || hasNotice(from, "improper-posterior")) return [];
  if (leads === "data" && isRejected(from)) return [];
  const own = lawOf(analysis, from.model)?.parameters ?? [];
  const isReadable = leads === "model" && own.length <= MOST_PARAMETERS && !from.request.covariates?.length;
  const names = [...(isReadable ? own.map(({ name }) => name) : []), "cure", "threshold"];
  return names.flatMap((name) => {
    const summary = parametersShown(from)[name];
    if (!summary) return [];
    const plain =
      (from.model === "weibull" && WEIBULL_LABELS.get(name)) || capital(name === "cure" ? "cure fraction" : name);
    const label = leads === "data" ? `${plain}, by the law` : plain;
    const unit = name === "scale" || name === "threshold" ? analysis.unit : "";
    const found = keyNumber(analysis, { name, label, from, unit }, medianOf(summary));
    return name === "cure" ? { ...found, text: share(summary.median), interval: shareSpan(summary) } : found;
  });
}

export function keyNumbersOf(analysis: Analysis, verdict: Verdict): KeyNumber[] {
  const { words, horizon, lead, empirical } = analysis;
  const unquoted = [words.id === "patients" && "b10", !quotesMean({ about: words.id, horizon }) && "restricted-mean"];
  const hasTurns = failuresIn(empirical) > 0 && !needsLaw(analysis, lead);
  return [
    ...(hasTurns ? turnsClaimed(analysis, verdict) : []),
    ...livesOf(analysis).filter(({ name }) => !unquoted.includes(name)),
    ...parameterNumbers(analysis),
  ];
}

/** The basis of the answer that leads, and which of the key numbers have another. */
export function keyNumbersCaption(analysis: Analysis, keyNumbers: KeyNumber[]): string {
  const { lead, empirical, posterior, quickFit } = analysis;
  if (quickFit && failuresIn(empirical) === 0)
    return `${captionOf(analysis, quickFit)} They hold only if what is fixed is right (Weibayes).`;
  const exceptions = [empirical, posterior].flatMap((other) => {
    const labels = keyNumbers
      .filter(({ basis }) => other && other !== lead && basis === captionOf(analysis, other))
      .map(({ label }) => label);
    if (!other || labels.length === 0) return [];
    return `${listed(labels)}: by ${other === empirical ? METHOD_LABELS[empirical.method] : modelInWords(basisOf(analysis, other))}.`;
  });
  return [captionOf(analysis, lead), ...exceptions].join(" ");
}

/** For a card whose own figure of life is not the one to quote. Empty where there is no such key number. */
export function besideKeyNumber(analysis: Analysis, name: string, why: string): string {
  const quote = livesOf(analysis).find((each) => each.name === name);
  if (!quote) return "";
  const { label, text, unit, estimate, interval } = quote;
  const value = `${withUnit(text, Number.isFinite(estimate) ? unit : "")}${interval && ` (${interval})`}`;
  const basis = basisOf(analysis, analysis.lead);
  return `The figure to quote for ${whom(basis, analysis.words)} is that of the answer, which assumes ${modelInWords(basis)}: ${label} ${value}. This one differs because ${why}.`;
}
