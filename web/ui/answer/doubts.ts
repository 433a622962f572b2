// The doubts beside the answer: one line each, gravest first, with a button for whatever one advises.
import { html, nothing } from "lit";
import { groupingColumns } from "../../analysis/covariates";
import type { Notice } from "../../types";
import { disagreement, fitVerdict } from "../../words/doubts";
import { lawInWords } from "../../words/headline";
import { rankDoubts, splitMessage } from "../../words/ranking";
import { capital, translated } from "../../words/vocabulary";
import { aheadOfModel, lawName, lawOf, type Scene } from "../scene";
import { WHOLE_RANGES } from "../state/fields";
import { isLocked, modelChosen, type State, shows } from "../state/state";

/** `control` is the panel or tab that the change belongs to: where that is hidden or locked, so is the button. */
type Action = { label: string; control: string; patch: Partial<State> };
type Doubt = { line: string; explanation: string; actions: Action[] };

/** More than this would push the chart off the first screen, so the lesser ones are folded. */
const MOST_UNFOLDED = 2;
/** Four times the draws halve the Monte Carlo error. */
const MORE_DRAWS = 4;
/** Wear-out, the usual assumption in a test without failures. The key numbers have a box to change it. */
const WEIBAYES_SHAPE = 2;

/** Where the engine's advice names a field of its request. */
const ON_THE_PAGE = new Map([
  ["no-use-stress", "The law’s figures are for the test’s mean stress; enter a “Use stress” under Covariates."],
]);

function actionFor(code: string, { state, shown }: Scene): Action | undefined {
  const tab = (label: string, id: string) =>
    state.tab === id ? undefined : { label, control: id, patch: { tab: id } };
  const defaultPriors =
    Object.keys(state.priors).length > 0
      ? { label: "Use default priors", control: "priors", patch: { priors: {} } }
      : undefined;
  switch (code) {
    case "plateau":
      return { label: "Add a cure fraction", control: "model", patch: { cure: true } };
    case "no-failures": {
      if (state.fixed.shape !== undefined) return undefined;
      const patch = { ...modelChosen("weibull"), fixed: { shape: WEIBAYES_SHAPE } };
      return { label: "Assume a Weibull shape", control: "model", patch };
    }
    case "assumption-rejected": {
      const { data, covariates = [] } = shown?.request ?? {};
      const by = data && groupingColumns(data).find((name) => covariates.includes(name));
      const others = covariates.filter((name) => name !== by);
      const patch = { by, covariates: others, tab: "groups" };
      return by ? { label: "Fit each group by itself", control: "groups", patch } : undefined;
    }
    case "not-converged":
    case "divergences":
    case "separated-modes": {
      if (state.sampler !== "auto")
        return { label: "Use the automatic sampler", control: "sampler", patch: { sampler: "auto" } };
      if (code !== "not-converged" || !shown?.posterior) return tab("See diagnostics", "diagnostics");
      const { chains, derivedDraws } = shown.posterior;
      const draws = Math.min(
        Math.ceil((MORE_DRAWS * derivedDraws.logLikelihood.length) / chains),
        WHOLE_RANGES.draws[1],
      );
      return { label: "Draw more", control: "sampler", patch: { draws } };
    }
    case "improper-posterior":
    case "nearly-improper-posterior":
    case "prior-sets-parameter":
      return defaultPriors;
    case "prior-conflict":
    case "misfit":
      return defaultPriors ?? tab("Compare models", "compare");
    case "poor-fit":
    case "laws-disagree":
    case "one-shape-laws":
      return tab("Compare models", "compare");
    case "prior-drives-shape":
    case "prior-drives-turn":
      return tab("See the prior", "prior");
    default:
      return undefined;
  }
}

/** A doubt about how the data was read comes before any other, and in full. */
function aboutTheReading({ readingDoubts, source }: Scene): Doubt[] {
  return readingDoubts.map(({ message, choices = [] }) => ({
    line: message,
    explanation: "",
    actions: choices.map(({ label, options }) => ({
      label,
      control: "data",
      patch: { source: { ...source, options } },
    })),
  }));
}

function aboutTheModel(scene: Scene): Notice[] {
  const { shown, checks, unit } = scene;
  const { comparison, posterior, piecewise } = shown ?? {};
  const tested = checks.value && fitVerdict(checks.value);
  const split = comparison && disagreement(comparison.average, comparison.models, (id) => lawName(scene, id), unit);
  return [
    ...((posterior ?? comparison ?? piecewise)?.warnings ?? []),
    ...(tested?.grade === "poor" ? [{ code: "poor-fit", message: tested.sentence }] : []),
    ...(split ? [{ code: "laws-disagree", message: split }] : []),
  ];
}

/** The doubts that the data and the results give, without those about the reading. */
function rankedWarnings(scene: Scene): Notice[] {
  const { shown, overdue, dataAlone, readingDoubts } = scene;
  const own = shown && !overdue ? shown : dataAlone.latest;
  // The model's doubts wait for the model while the headline is already new.
  const model = aheadOfModel(scene) ? [] : aboutTheModel(scene);
  const all = [...model, ...(own?.flexible?.warnings ?? []), ...(own?.empirical.warnings ?? [])];
  return rankDoubts(all.filter(({ code }) => !readingDoubts.some((doubt) => doubt.code === code)));
}

export function doubtList(scene: Scene) {
  const { state, words, leads, shown } = scene;
  const law = capital(lawInWords({ ...shown?.request, law: lawOf(scene, shown?.posterior?.model) }));
  const warnings = rankedWarnings(scene).map((warning): Doubt => {
    const message = ON_THE_PAGE.get(warning.code) ?? translated(warning.message, words);
    const [line, explanation] = splitMessage(leads === "data" ? message.replace(/^This law/, law) : message);
    const action = actionFor(warning.code, scene);
    // Under the law-free headline, a doubt about the law's prior or chains would pass for one about the headline.
    const isLaws =
      leads === "data" &&
      shown?.posterior?.warnings.includes(warning) &&
      /prior|chain|sampler|posterior|follow-up/i.test(line);
    return { line: isLaws ? `For the law’s answer only. ${line}` : line, explanation, actions: action ? [action] : [] };
  });
  const doubts = [...aboutTheReading(scene), ...warnings];
  if (doubts.length === 0) return nothing;
  const button = ({ label, control, patch }: Action) =>
    shows(state, control) && !isLocked(state, control)
      ? html`<button @click=${() => scene.change(patch)}>${label}</button>`
      : nothing;
  const item = ({ line, explanation, actions }: Doubt) =>
    html`<li class="notice doubt">
      ${explanation ? html`<details><summary>${line}</summary><p>${explanation}</p></details>` : html`<p>${line}</p>`}
      ${actions.map(button)}
    </li>`;
  const list = (some: Doubt[]) => html`<ul class="notices">${some.map(item)}</ul>`;
  const folded = doubts.length > MOST_UNFOLDED + 1 ? doubts.splice(MOST_UNFOLDED) : [];
  return html`${list(doubts)}
    ${folded.length > 0 ? html`<details class="lesser"><summary>${folded.length} more doubts</summary>${list(folded)}</details>` : nothing}`;
}
