// The tab of predictions and decisions: the list of its questions, and the card that asks one.
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { groupingCovariate } from "../../analysis/covariates";
import type { Subject } from "../../words/vocabulary";
import { middleFailure } from "../chart/curves/time-axis";
import type { AnsweredScene, Entry } from "../scene";
import { restsOn, spoken } from "../scene/basis";
import { Inputs } from "../scene/inputs";
import { card } from "../widgets";
import { ageingQuestion } from "./ageing";
import { burnInQuestion } from "./burn-in";
import { failuresQuestion } from "./failures";
import { groupsQuestion, separateGroups } from "./groups";
import { lifeQuestion } from "./lives";
import type { Asking } from "./question";
import { replacementQuestion } from "./replacement";
import { chosenSource } from "./source";
import { warrantyQuestion } from "./warranty";

type Wording = { label: string; title: string; explains: string };
/** One without a wording for patients is not put to them, unless a link asks for it. */
type Question = { id: string; parts: Wording; patients?: Wording; ask(asking: Asking): unknown };

const TWO_GROUPS = {
  label: "Two groups",
  title: "Which group does better?",
  explains: "Each order is one sense in which a group can do better throughout.",
};

const QUESTIONS: Question[] = [
  {
    id: "burn-in",
    parts: {
      label: "Burn-in",
      title: "How long should units be burned in?",
      explains:
        "Burn-in runs units before delivery, so that the weak ones fail in the factory. The figures are examples: enter your own.",
    },
    ask: burnInQuestion,
  },
  {
    id: "replacement",
    parts: {
      label: "Replacement",
      title: "When should a unit be replaced?",
      explains: "Each unit is replaced by a new one when it fails or reaches a set age, whichever comes first.",
    },
    ask: replacementQuestion,
  },
  {
    id: "warranty",
    parts: {
      label: "Warranty",
      title: "What will the warranty cost?",
      explains: "Every failure of a unit under cover is a claim.",
    },
    ask: warrantyQuestion,
  },
  {
    id: "life",
    parts: {
      label: "Life and reliability",
      title: "How long do units last?",
      explains: "The B10 life is the age by which 10% have failed; reliability is the share still running.",
    },
    patients: {
      label: "Survival",
      title: "How long do patients stay event-free?",
      explains: "The median is the time by which half have had the event.",
    },
    ask: lifeQuestion,
  },
  {
    id: "failures",
    parts: {
      label: "Next failures",
      title: "When will the next units fail?",
      explains: "These intervals are for what will happen to particular units, so they include chance.",
    },
    patients: {
      label: "Next events",
      title: "When will the next events come?",
      explains: "These intervals are for what will happen to particular patients, so they include chance.",
    },
    ask: failuresQuestion,
  },
  {
    id: "ageing",
    parts: {
      label: "Ageing",
      title: "Is a new unit better than a used one?",
      explains: "The classes of ageing, from the strictest to the loosest.",
    },
    patients: {
      label: "Outlook",
      title: "Does the outlook improve with time survived?",
      explains: "The senses in which it can worsen or improve, from the strictest to the loosest.",
    },
    ask: ageingQuestion,
  },
  { id: "groups", parts: TWO_GROUPS, patients: TWO_GROUPS, ask: groupsQuestion },
];

const wording = (question: Question, subject: Subject) => question[subject] ?? question.parts;

function offeredQuestions({ state, shown, words, by }: AnsweredScene): Question[] {
  const hasGroups = by !== undefined || groupingCovariate(state, shown.request.data) !== undefined;
  return QUESTIONS.filter(
    (question) =>
      (question.id !== "groups" || hasGroups) && (question[words.id] || question.id === state.options.question),
  );
}

function questionCard(scene: AnsweredScene, question: Question) {
  const inputs = new Inputs(scene);
  const ofGroups = question.id === "groups";
  const separately = ofGroups && separateGroups(scene) !== undefined;
  const { caption, doubts, tools, subject, ...source } = chosenSource(scene, inputs, { ofGroups, separately });
  const answer = question.ask({ scene, inputs, ...source, typicalLife: middleFailure(scene.shown.empirical) });
  const { title, explains } = wording(question, scene.words.id);
  // The tab may be shown without the answer above it, so it says itself whom it speaks of and what it assumes.
  const rests = ofGroups
    ? restsOn(scene, source.basis) + (separately ? " Each group is fitted by itself." : "")
    : caption;
  return card(
    { title, explains: `${explains} ${rests}`, tools, subject },
    html`${
      separately
        ? nothing
        : spoken(
            scene,
            doubts.flatMap((message) => (message ? { message } : [])),
          )
    }<div class="asking">
      ${inputs.fields.length > 0 ? html`<div class="form">${keyed(question.id, inputs.fields)}</div>` : nothing}
      <div class="reply">${answer}</div>
    </div>`,
  );
}

export function decideTab(scene: AnsweredScene) {
  const { state, choose, words } = scene;
  const offered = offeredQuestions(scene);
  const open = offered.find(({ id }) => id === state.options.question) ?? (offered[0] as Question);
  const chip = (question: Question) =>
    html`<button aria-pressed=${question === open} @click=${() => choose("question", question.id)}>${wording(question, words.id).label}</button>`;
  return html`<div class="chips questions" role="group" aria-label="Question">${offered.map(chip)}</div>
    ${questionCard(scene, open)}`;
}

/** Each question by itself, for a report. */
export function decideSections(scene: AnsweredScene): Entry<AnsweredScene>[] {
  return offeredQuestions(scene).map((question) => ({
    id: `decide-${question.id}`,
    label: wording(question, scene.words.id).label,
    render: (current) => questionCard(current, question),
  }));
}
