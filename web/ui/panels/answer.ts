import { html, nothing } from "lit";
import type { Fit, Notice } from "../../engine/types";
import { answerInWords } from "../../words/answer";
import { disagreement } from "../../words/doubts";
import { fitInWords, SAID_WITH_THE_FIT } from "../../words/likelihood";
import { percent } from "../../words/numbers";
import { directions, rankShapes, shapeName } from "../../words/shapes";
import type { Answered } from "../analysis/results";
import { verdictOnFit } from "../fragments/fit-verdict";
import { lawName, lawOf, type Scene } from "../scene";
import { meter, notices } from "../widgets";

/** Laws with less of the average than this do not bear on it. */
const TELLING_WEIGHT = 0.01;
const GLYPHS = new Map([
  ["constant", "M7 16H29"],
  ["increasing", "M7 24Q23 23 29 8"],
  ["decreasing", "M7 8Q12 23 29 24"],
  ["bathtub", "M7 8C9 28 27 28 29 8"],
  ["unimodal", "M7 24C10 2 17 4 21 14Q24 21 29 22"],
]);

function glyph(shape: string) {
  const moves = directions(shape);
  const step = 22 / moves.length;
  const waves = moves.map((move) => {
    const rise = move === "increasing" ? -14 : 14;
    return `c${step / 2} 0 ${step / 2} ${rise} ${step} ${rise}`;
  });
  const path = GLYPHS.get(shape) ?? `M7 ${moves[0] === "increasing" ? 23 : 9}${waves.join("")}`;
  return html`<svg class="glyph" viewBox="0 0 36 32" aria-hidden="true"><path d=${path}></path></svg>`;
}

function shapes({ hazard }: Answered) {
  const listed = rankShapes(hazard.shapeProbabilities).filter(
    ([shape, share], place) => share >= 0.02 || (place < 4 && directions(shape).length < 3),
  );
  return html`<ul class="shapes" aria-label="Probability of each shape">
    ${listed.map(([shape, share]) => html`<li>${glyph(shape)}<span><b>${percent(share)}</b> ${shapeName(shape)}</span>${meter(share)}</li>`)}
  </ul>`;
}

function converged({ posterior, comparison }: Answered): boolean {
  return (
    posterior?.diagnostics.converged ??
    comparison?.models.every((law) => law.converged || law.weight < TELLING_WEIGHT) ??
    true
  );
}

function badges(scene: Scene, shown: Answered) {
  const verdict = verdictOnFit(scene, shown);
  const badge = (good: boolean, text: string) => html`<li class=${good ? "" : "poor"}>${text}</li>`;
  return html`<ul class="badges">
    ${converged(shown) ? badge(true, "Sampler converged") : badge(false, "Not converged")}
    ${verdict ? badge(verdict.grade === "good", verdict.label) : nothing}
  </ul>`;
}

function secondOpinion(scene: Scene, { comparison, partial, empirical }: Answered) {
  if (comparison) {
    const done = comparison.models.length;
    return !partial
      ? `Averaged over ${done} laws, each weighted by how much it helps to predict the data.`
      : `So far: an average over ${done} of ${scene.models.length} laws.`;
  }
  const { fit, quickFit, unit } = scene;
  if (quickFit.error) return `Maximum likelihood failed: ${quickFit.error.message}`;
  const inWords = (found: Fit) => fitInWords(found, { unit, empirical, law: lawOf(scene, found.model) });
  if (fit.value) return inWords(fit.value);
  // The last sentence holds the next one's place, unseen, so that nothing below moves at each key.
  return fit.latest && fit.status === "running" ? html`<span data-place=${inWords(fit.latest)}></span>` : "";
}

/** What gives cause for doubt, each kind said once. */
function doubts(scene: Scene, shown: Answered): Pick<Notice, "message">[] {
  const { posterior, comparison, empirical } = shown;
  const bayes = (posterior ?? comparison)?.warnings ?? [];
  const said = [...SAID_WITH_THE_FIT, ...bayes.map(({ code }) => code)];
  const likelihood = (scene.fit.value ?? scene.quickFit.value)?.warnings ?? [];
  const verdict = verdictOnFit(scene, shown);
  const sentences = [
    verdict?.grade === "poor" ? verdict.sentence : undefined,
    comparison && disagreement(comparison.average, comparison.models, (id) => lawName(scene, id), scene.unit),
  ];
  return [
    ...bayes,
    ...[...likelihood, ...empirical.warnings].filter(({ code }) => !said.includes(code)),
    ...sentences.flatMap((message) => (message ? { message } : [])),
  ];
}

function waitingFor({ dataFault, faults, answer, startLongRun }: Scene): string {
  if (dataFault || startLongRun || faults.length > 0) return "No answer yet.";
  return answer.status === "stopped" ? "Stopped before there was an answer." : "Working out the answer…";
}

export function answerPanel(scene: Scene) {
  const { shown, stale, unit } = scene;
  const words =
    shown &&
    answerInWords(shown.hazard, {
      unit,
      level: shown.request.level,
      covariates: shown.request.covariates,
      at: shown.request.at,
      law: lawOf(scene, shown.posterior?.model),
      empirical: shown.empirical,
      converged: converged(shown),
      laws: shown.comparison?.models.map(({ model, weight }) => ({
        weight,
        shapes: lawOf(scene, model)?.shapes ?? [],
      })),
      partial: shown.partial,
    });
  const busy =
    scene.answer.status === "running" ||
    (scene.answer.status === "waiting" && !scene.dataFault && !scene.startLongRun && scene.faults.length === 0);
  return html`<section class="card answer" role="group" aria-label="Answer">
    <div class="answer-body ${stale && shown ? "stale" : ""}">
      <div class="verdict ${words ? "" : "waiting"}" role="status" aria-busy=${busy}>
        <p class="headline">${words?.headline ?? waitingFor(scene)}</p>
        ${words?.details.map((sentence) => html`<p>${sentence}</p> `)}
      </div>
      <p class="second-opinion">${shown && secondOpinion(scene, shown)}</p>
      <div class="evidence">${shown && [shapes(shown), badges(scene, shown)]}</div>
      ${shown && notices(doubts(scene, shown))}
    </div>
  </section>`;
}
