import { html, nothing } from "lit";
import type { BayesComparison, Fit, IntervalMethod, Posterior } from "../../engine/types";
import { noneFailed } from "../../words/context";
import { coverageWarnings } from "../../words/coverage";
import { type EstimateCell, estimateRows } from "../../words/estimates";
import { levelName } from "../../words/numbers";
import { BOOTSTRAP_KINDS, bootstrapKind } from "../analysis/bootstrap-kinds";
import { lawButton, ownAnswer, weightCell } from "../fragments/law-cells";
import { lawOf, type Scene } from "../scene";
import type { State } from "../state/state";
import { blank, card, notices, type Option, picker, table, terms } from "../widgets";

const INTERVALS: Record<IntervalMethod, [name: string, meaning?: string]> = {
  profile: ["Profile", "all values whose likelihood stays above a cut-off."],
  wald: ["Wald", "from the curvature at the best fit."],
  bootstrap: ["Bootstrap"],
  jackknife: ["Jackknife", "from refitting with rows left out in turn."],
};
/** More laws than this go in the comparison's table. */
const LAWS_LISTED = 5;

function likelihoodTerm(fit: Fit | undefined, state: State): Record<string, string> {
  if (fit?.status === "boundary")
    return {
      "0 or ∞": "a parameter that runs away, as the likelihood has no maximum. The rest of that column is its limit.",
    };
  if (fit?.status === "unbounded") return { Unbounded: "any figures are those of a local maximum only." };
  const [name, meaning = bootstrapKind(state).meaning] = INTERVALS[state.interval];
  return { [`${name} interval`]: meaning };
}

function bootstrapPicker({ state, choose }: Scene) {
  const kinds = BOOTSTRAP_KINDS.map(({ id, name }): Option => [id, name]);
  return picker("Kind of bootstrap", kinds, bootstrapKind(state).id, (id) => choose("bootstrap", id));
}

/** Of the chosen kind of interval, even while the quick fit stands in for it. */
function weaknesses(scene: Scene, fit: Fit | undefined) {
  const context = { law: lawOf(scene, fit?.model), empirical: scene.shown?.empirical };
  return fit ? coverageWarnings({ ...fit, interval: scene.state.interval }, context) : [];
}

function sideBySide(scene: Scene, posterior: Posterior) {
  const { fit, quickFit, state } = scene;
  // Without a failure, the way in which the parameters run off is the search's choice.
  const best = noneFailed({ empirical: scene.shown?.empirical }) ? undefined : (fit.value ?? quickFit.value);
  const rows = estimateRows(best, posterior);
  const awaited = fit.status === "failed" || fit.status === "stopped" ? "no interval" : "…";
  const cell = ({ estimate, interval }: EstimateCell, pending = false) =>
    html`<b>${estimate}</b> <small>${pending && interval ? awaited : interval}</small>`;
  const heads = [
    "Quantity",
    html`<span class="by-likelihood">Max. likelihood</span>`,
    html`<span class="by-bayes">Bayes</span>`,
  ];
  const cells = rows.map((row) => [
    html`${row.name} <small>${row.note}</small>`,
    cell(row.likelihood, !fit.value),
    cell(row.bayes),
  ]);
  const options = Object.entries(INTERVALS).map(([id, [name]]): Option => [id, `${name} intervals`]);
  return card(
    {
      title: "Estimates",
      explains: `The value that fits best, and the posterior’s middle, each over its ${levelName(posterior.level)} interval.`,
      tools: picker("Kind of interval", options, state.interval, (id) =>
        scene.change({ interval: id as IntervalMethod }),
      ),
    },
    html`${state.interval === "bootstrap" ? bootstrapPicker(scene) : nothing}
      <div class="estimates">${table("Estimates", heads, cells)}</div>
      ${notices([...(fit.error && fit !== quickFit ? [fit.error] : []), ...weaknesses(scene, best)])}
      ${terms({
        Posterior: "how probable each value is after seeing the data, by Bayes’ rule.",
        ...likelihoodTerm(best, state),
        ...(rows.some(({ kind }) => kind === "time-ratio") && {
          "Time ratio": "the factor by which one unit of a covariate stretches life.",
        }),
      })}`,
  );
}

function weights(scene: Scene, { models }: BayesComparison) {
  const heaviest = models.toSorted((a, b) => b.weight - a.weight).slice(0, LAWS_LISTED);
  const rows = heaviest.map((law) => [lawButton(scene, law.model), weightCell(law.weight), ...ownAnswer(scene, law)]);
  return card(
    { title: "What each law says", explains: "The laws with most weight in the average. “Compare models” lists all." },
    html`<div class="weights">${table("Weights of the laws", ["Law", "Weight", "Shape", "Turn at"], rows, [1, 2])}</div>
    ${terms({ Weight: "its share in the mix that best predicts each row from the others." })}`,
  );
}

export function estimatesPanel(scene: Scene) {
  const { posterior, comparison } = scene.shown ?? {};
  if (posterior) return sideBySide(scene, posterior);
  return comparison ? weights(scene, comparison) : card({ title: "Estimates" }, blank());
}
