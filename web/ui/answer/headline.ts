// The answer in words, with the shapes' probabilities and the doubts. The law-free part does not wait for the model.
import { html, nothing } from "lit";
import type { AnswerContext } from "../../words/context";
import { type Answers, headlineInWords } from "../../words/headline";
import { aheadOfModel, lawOf, type Scene, staleClass } from "../scene";
import { verdictOnFit } from "../scene/fit-verdict";
import type { Answered } from "../scene/results";
import { doubtList } from "./doubts";
import { shapeList } from "./shapes";

/** Laws with less of the average than this do not bear on it. */
const TELLING_WEIGHT = 0.01;

function converged({ posterior, comparison }: Answered): boolean {
  return (
    posterior?.diagnostics.converged ??
    comparison?.models.every((law) => law.converged || law.weight < TELLING_WEIGHT) ??
    true
  );
}

/** The checks that the law has passed. One that it has failed is among the doubts. */
function badges(scene: Scene, shown: Answered) {
  if (!shown.posterior && !shown.comparison) return nothing;
  const verdict = verdictOnFit(scene, shown);
  const whose = (label: string) => (scene.leads === "data" ? `Law: ${label.toLowerCase()}` : label);
  return html`<ul class="badges">
    ${converged(shown) ? html`<li>${whose("Sampler converged")}</li>` : nothing}
    ${verdict && verdict.grade !== "poor" ? html`<li class=${verdict.grade === "good" ? "" : "poor"}>${whose(verdict.label)}</li>` : nothing}
  </ul>`;
}

function contextOf(scene: Scene, shown: Answered): AnswerContext {
  const { request, posterior, comparison, empirical, partial } = shown;
  const { level, covariates, at, cure, threshold } = request;
  const laws = comparison?.models.map(({ model, weight }) => ({ weight, shapes: lawOf(scene, model)?.shapes ?? [] }));
  const law = lawOf(scene, posterior?.model);
  const { assumption } = posterior ?? {};
  return {
    level,
    covariates,
    at,
    assumption,
    cure,
    threshold,
    law,
    laws,
    empirical,
    partial,
    converged: converged(shown),
  };
}

function answerOf(scene: Scene) {
  const { shown, unit, words, state } = scene;
  const tell = (answers: Answers, context: AnswerContext) => headlineInWords(answers, { ...context, unit, words });
  const ahead = aheadOfModel(scene);
  // An old answer keeps the headline that it had, whichever model has been chosen since.
  const leads = shown?.leads ?? scene.leads;
  const whole = shown && tell({ ...shown, leads }, contextOf(scene, shown));
  if (!ahead?.flexible) return whole && { ...whole, hazard: (leads === "data" && shown.flexible) || shown.hazard };
  const { flexible, empirical } = ahead;
  const covariates = shown?.request.covariates?.filter((name) => scene.data?.covariates?.[name]);
  const told = tell({ leads: "data", flexible }, { empirical, covariates, level: state.level });
  const second = scene.answer.status === "stopped" ? "Stopped before the law’s answer came." : "";
  return { ...told, second, heldPlace: whole?.second, hazard: flexible };
}

function waitingFor({ dataFault, faults, jobs, startLongRun }: Scene): string {
  if (dataFault || startLongRun || faults.length > 0) return "No answer yet.";
  return jobs.having("stopped").length > 0 ? "Stopped before there was an answer." : "Working out the answer…";
}

function isBusy({ answer, dataAlone, dataFault, startLongRun, faults }: Scene): boolean {
  const isHalted = dataFault || startLongRun || faults.length > 0 || dataAlone.status === "stopped";
  return answer.status === "running" || (answer.status === "waiting" && !isHalted);
}

export function answerPanel(scene: Scene) {
  const { shown, by } = scene;
  const told = answerOf(scene);
  const ahead = aheadOfModel(scene);
  const pooled = by === undefined ? [] : [`This pools the groups of ${by}.`];
  const details = told && [...told.details, ...pooled].join(" ");
  // The last sentence holds the next one's place, unseen, so that nothing below moves at each key.
  const place = told && "heldPlace" in told && !told.second ? told.heldPlace : undefined;
  return html`<section class="card answer" role="group" aria-label="Answer">
    <div class="answer-body ${ahead ? "" : staleClass(scene)}">
      <div class="verdict ${told ? "" : "waiting"}" role="status" aria-busy=${isBusy(scene)}>
        <p class="headline">${told?.headline ?? waitingFor(scene)}</p>
        ${details ? html`<p>${details}</p>` : nothing}
        ${told?.second || place ? html`<p class="second-opinion" data-place=${place || nothing}>${told?.second}</p>` : nothing}
      </div>
      <div class="evidence ${told && told.hazard === (ahead ?? shown)?.flexible ? "law-free" : ""}">${told && shapeList(told.hazard)}${shown && !ahead ? badges(scene, shown) : nothing}</div>
      ${told && doubtList(scene)}
    </div>
  </section>`;
}
