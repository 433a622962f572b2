// The card of estimates: a law by both methods side by side, the weights of an average, or the law-free figures.
import { html, nothing } from "lit";
import type { BayesComparison, Fit, IntervalMethod, PiecewisePosterior, Posterior } from "../../types";
import { noneFailed } from "../../words/context";
import { type EstimateCell, type EstimateRow, estimateRows } from "../../words/estimates";
import { lawInWords } from "../../words/headline";
import { fitInWords, SAID_WITH_THE_FIT } from "../../words/likelihood";
import { figure, levelName, percent, span } from "../../words/numbers";
import { translated } from "../../words/vocabulary";
import { lawOf, type Scene } from "../scene";
import { BOOTSTRAP_KINDS, bootstrapKind } from "../scene/bootstrap-kinds";
import type { State } from "../state/state";
import { blank, card, notices, type Option, picker, table, terms } from "../widgets";
import { lawButton, ownAnswer, weightCell } from "./law-cells";

const INTERVALS: Record<IntervalMethod, [name: string, meaning?: string]> = {
  profile: ["Profile", "all values whose likelihood stays above a cut-off."],
  wald: ["Wald", "from the curvature at the best fit."],
  bootstrap: ["Bootstrap"],
  jackknife: ["Jackknife", "from refitting with rows left out in turn."],
};
const MEANINGS: [term: string, meaning: string][] = [
  ["Time ratio", "the factor by which one unit of a covariate stretches life."],
  ["Hazard ratio", "the factor by which one unit of a covariate multiplies the rate throughout."],
  ["Ratio of", "the factor by which one unit of a covariate multiplies that parameter."],
  ["Activation energy", "life goes as exp(energy / kT), where T is the temperature in kelvins."],
  ["Inverse-power exponent", "life goes as 1 / stress to this power."],
  ["Cure", "the share in which the event never happens."],
  ["Threshold", "the time before which it cannot happen."],
];
const isAbout = ({ kind, name, note }: EstimateRow, term: string) =>
  kind === "parameter" ? name === term.toLowerCase() : note.startsWith(term.toLowerCase());
/** More laws than this go in the comparison's table. */
const LAWS_LISTED = 5;

function likelihoodTerm(fit: Fit | undefined, state: State): Record<string, string> {
  if (fit?.status === "boundary" && fit.limit !== fit.model)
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

/** What maximum likelihood says. Until the chosen intervals come, the last sentence holds the next one's place. */
function likelihoodFinding(scene: Scene) {
  const { fit, quickFit, unit, words, shown } = scene;
  if (quickFit.error) return html`<p class="finding">Maximum likelihood failed: ${quickFit.error.message}</p>`;
  const inWords = (found: Fit) =>
    fitInWords(found, { unit, words, empirical: shown?.empirical, law: lawOf(scene, found.model) });
  const place = fit.status === "running" && fit.latest && inWords(fit.latest);
  return html`<p class="finding" data-place=${place || nothing}>${fit.value && inWords(fit.value)}</p>`;
}

/** Those of the fit's warnings that neither its sentence nor the doubts beside the answer cover. */
function fitWarnings({ words }: Scene, fit: Fit | undefined, posterior: Posterior) {
  const said = [...SAID_WITH_THE_FIT, ...posterior.warnings.map(({ code }) => code)];
  const unsaid = fit?.warnings.filter(({ code }) => !said.includes(code)) ?? [];
  return unsaid.map(({ message }) => ({ message: translated(message, words) }));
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
      explains: `Under ${lawInWords({ ...posterior.request, law: lawOf(scene, posterior.model) })}: the value that fits best, and the posterior’s middle, each over its ${levelName(posterior.level)} interval.`,
      tools: picker("Kind of interval", options, state.interval, (id) =>
        scene.change({ interval: id as IntervalMethod }),
      ),
    },
    html`${state.interval === "bootstrap" ? bootstrapPicker(scene) : nothing}
      <div class="estimates">${table("Estimates", heads, cells)}</div>
      ${likelihoodFinding(scene)}
      ${notices([...(fit.error && fit !== quickFit ? [fit.error] : []), ...fitWarnings(scene, best, posterior)])}
      ${terms({
        ...(posterior.model === "weibull" && {
          "Shape, scale": "a shape above 1 is a rising rate; the scale is the time that 37% outlast.",
        }),
        "Max. likelihood": "the values under which the data is most probable.",
        Posterior: "how probable each value is after seeing the data, by Bayes’ rule.",
        ...likelihoodTerm(best, state),
        ...Object.fromEntries(MEANINGS.filter(([term]) => rows.some((row) => isAbout(row, term)))),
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

function changes({ words }: Scene, { changeProbabilities, changePoints }: PiecewisePosterior) {
  const counts = changeProbabilities.map((_, count) => count);
  const rows = changePoints.map(({ median, lower, upper, ratio }, place) => [
    place + 1,
    ...[figure(median), span(lower, upper), figure(ratio.median), span(ratio.lower, ratio.upper)],
  ]);
  return card(
    {
      title: "Estimates",
      explains: `How many steps the ${words.rate} takes, and where they are if there are ${rows.length}.`,
    },
    html`<div class="dense">${table("Number of changes", ["Changes", ...counts], [["Probability", ...changeProbabilities.map(percent)]])}</div>
      ${rows.length > 0 ? table("Change points", ["Change", "At", "Interval", "Ratio", "Interval"], rows) : nothing}
      ${terms({ Ratio: "the rate after the change, divided by the rate before it." })}`,
  );
}

/** The flexible model has no parameters; its figures are the turns. */
function turns(flexible: Posterior) {
  const rows = estimateRows(undefined, flexible).map(({ name, note, bayes }) => [
    name,
    note,
    bayes.estimate,
    bayes.interval,
  ]);
  if (rows.length === 0) return nothing;
  const heads = ["Quantity", "Chance", "Median", `${levelName(flexible.level)} interval`];
  return card({ title: "Estimates", explains: "With no law assumed." }, table("Estimates", heads, rows));
}

export function estimatesPanel(scene: Scene) {
  if (!scene.shown) return card({ title: "Estimates" }, blank());
  const { posterior, comparison, piecewise, flexible } = scene.shown;
  if (posterior) return sideBySide(scene, posterior);
  if (comparison) return weights(scene, comparison);
  if (piecewise) return changes(scene, piecewise);
  return flexible ? turns(flexible) : nothing;
}
