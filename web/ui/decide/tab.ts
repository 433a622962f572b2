import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { forWhom } from "../../words/context";
import { dictatedShape, fitVerdict } from "../../words/doubts";
import { groupingCovariate } from "../analysis/covariates";
import { verdictOnFit } from "../fragments/fit-verdict";
import { Inputs } from "../fragments/inputs";
import { ONE_LAW_ONLY } from "../fragments/one-law";
import { middleFailure } from "../plots/time-axis";
import { type AnsweredScene, lawOf } from "../scene";
import { card, notices, segmented } from "../widgets";
import { ageingQuestion } from "./ageing";
import { burnInQuestion } from "./burn-in";
import { failuresQuestion } from "./failures";
import { groupsQuestion } from "./groups";
import { lifeQuestion } from "./lives";
import type { Asking } from "./question";
import { replacementQuestion } from "./replacement";
import { warrantyQuestion } from "./warranty";

type Question = { id: string; label: string; title: string; explains: string; ask(asking: Asking): unknown };

const QUESTIONS: [Question, ...Question[]] = [
  {
    id: "burn-in",
    label: "Burn-in",
    title: "How long should units be burned in?",
    explains:
      "Burn-in runs units before delivery, so that the weak ones fail in the factory. The figures are examples: enter your own.",
    ask: burnInQuestion,
  },
  {
    id: "replacement",
    label: "Replacement",
    title: "When should a unit be replaced?",
    explains: "Each unit is replaced by a new one when it fails or reaches a set age, whichever comes first.",
    ask: replacementQuestion,
  },
  {
    id: "warranty",
    label: "Warranty",
    title: "What will the warranty cost?",
    explains: "Every failure of a unit under cover is a claim.",
    ask: warrantyQuestion,
  },
  {
    id: "life",
    label: "Life and reliability",
    title: "How long do units last?",
    explains: "The B10 life is the age by which 10% have failed; reliability is the share still running.",
    ask: lifeQuestion,
  },
  {
    id: "failures",
    label: "Next failures",
    title: "When will the next units fail?",
    explains: "These intervals are for what will happen to particular units, so they include chance.",
    ask: failuresQuestion,
  },
  {
    id: "ageing",
    label: "Ageing",
    title: "Is a new unit better than a used one?",
    explains: "The classes of ageing, from the strictest to the loosest.",
    ask: ageingQuestion,
  },
  {
    id: "groups",
    label: "Two groups",
    title: "Which group lasts longer?",
    explains: "Each order is one sense in which a group can last longer at every age.",
    ask: groupsQuestion,
  },
];

/** What the figures take for granted, though the data does not bear it out. */
function assumptions(scene: AnsweredScene, basis: "bayes" | "likelihood") {
  const { shown, checks } = scene;
  // The chart's misfit may be the prior's doing, which maximum likelihood does not share.
  const verdict = basis === "bayes" ? verdictOnFit(scene, shown) : checks.value && fitVerdict(checks.value);
  return [
    dictatedShape(lawOf(scene, shown.request.model)),
    verdict?.grade === "poor" && "The model is at odds with the data, so these figures may be wrong.",
  ].flatMap((message) => (message ? { message } : []));
}

export function decideTab(scene: AnsweredScene) {
  const { shown, state, choose } = scene;
  if (!shown.posterior) return ONE_LAW_ONLY;
  const offered = QUESTIONS.filter(({ id }) => id !== "groups" || groupingCovariate(state, shown.request.data));
  const question = offered.find(({ id }) => id === state.options.question) ?? QUESTIONS[0];
  const basis = state.options.basis === "likelihood" ? "likelihood" : "bayes";
  const inputs = new Inputs(scene);
  const fitFault = basis === "likelihood" ? (scene.fit.error ?? scene.quickFit.error) : undefined;
  if (fitFault) inputs.faults.push(fitFault.message);
  // The tab may be shown without the answer above it, so it says itself whom it speaks of and what it assumes.
  const forOneUnit = shown.request.covariates?.length && question.id !== "groups";
  const explains = forOneUnit ? `${question.explains} ${forWhom(shown.request)}` : question.explains;
  const answer = question.ask({
    scene,
    inputs,
    from: basis === "bayes" ? shown.posterior : scene.fit.value,
    typicalLife: middleFailure(shown.empirical),
  });
  const chip = ({ id, label }: Question) =>
    html`<button aria-pressed=${id === question.id} @click=${() => choose("question", id)}>${label}</button>`;
  const tools = segmented(
    "Basis of the answer",
    [
      ["bayes", "Bayes"],
      ["likelihood", "Max. likelihood"],
    ],
    basis,
    (value) => choose("basis", value),
  );
  return html`<div class="chips questions" role="group" aria-label="Question">${offered.map(chip)}</div>
    ${card(
      { title: question.title, explains, tools },
      html`${notices(assumptions(scene, basis))}<div class="asking">
        ${inputs.fields.length > 0 ? html`<div class="form">${keyed(question.id, inputs.fields)}</div>` : nothing}
        <div class="reply">${answer}</div>
      </div>`,
    )}`;
}
