// The models that a tab can answer from: the choice among them, their jobs, and the offer of a law where one is needed.
import { html, nothing } from "lit";
import { isDated, lawOf } from "../../analysis/analysis";
import { fittingLaw } from "../../analysis/fitting-law";
import { CHART_STEPS } from "../../analysis/settings";
import { groupsRequest, modesRequest, type Route, type Rows, routesFor } from "../../analysis/sources";
import { splitBy } from "../../engine/groups/split";
import type { Data, Engine, Groups, GroupsRequest, Modes, ModesRequest, SampleRequest } from "../../types";
import { groupLabel, lawInWords } from "../../words/basis";
import { isLawChosen, isLocked, modelChosen, withEntry } from "../state/state";
import { type Option, segmented } from "../widgets";
import type { AnsweredScene, Scene } from ".";
import type { Call, Job } from "./jobs";

const LABELS: Record<Route, string> = { data: "Data alone", bayes: "Bayes", likelihood: "Max. likelihood" };
const HOW: Record<Route, string> = { data: "without a law", bayes: "by Bayes", likelihood: "by likelihood" };

/** The headline's route, unless the user has picked another on this tab, and the control that picks one. */
export function routeOf({ shown, state, choose }: AnsweredScene, option: string, rows: Rows) {
  const offered = routesFor(shown, rows);
  const route = offered.find((each) => each === state.options[option]) ?? (offered[0] as Route);
  const options = offered.map((each): Option => [each, LABELS[each]]);
  const control = segmented("Basis of the answer", options, route, (each) => choose(option, each));
  return { route, control: offered.length > 1 ? control : nothing };
}

/** Refits of every group or mode would take minutes. */
const intervalOf = ({ state }: Scene) => (state.interval === "profile" ? "profile" : "wald");

export function useGroups(scene: AnsweredScene, by: string, route: Route): Job<Groups> {
  const request = groupsRequest(scene.shown, by, route, intervalOf(scene));
  return scene.ask<GroupsRequest, Groups>(`Fitting each ${by} ${HOW[route]}`, request, ({ groups }) => groups);
}

export function useModes(scene: AnsweredScene, route: Route): Job<Modes> {
  const request = modesRequest(scene.shown, route, intervalOf(scene));
  return scene.ask<ModesRequest, Modes>(`Fitting each failure mode ${HOW[route]}`, request, ({ modes }) => modes);
}

/** The failure modes of one group's rows, with those rows' own estimates. */
export function useGroupModes(scene: AnsweredScene, by: string, group: string, route: Route) {
  const request = modesRequest(scene.shown, route, intervalOf(scene), by);
  const [{ level }, { horizon }] = [request, scene.shown];
  const name = `Fitting each failure mode of ${groupLabel(by, group)} ${HOW[route]}`;
  return scene.ask(name, { ...request, by, horizon }, (engine) => async (_, call) => {
    const data = splitBy(request.data, by).find((each) => each.name === group)?.data as Data;
    const empirical = await engine.empirical({ data, level, horizon, maxSteps: CHART_STEPS }, { signal: call.signal });
    return { empirical, modes: await engine.modes({ ...request, data }, call) };
  });
}

/** A button that chooses a law which fits the rows of `request`. It is not shown where the user has a law already. */
export function lawOffer(scene: AnsweredScene, request = scene.shown.request, group = "") {
  const { shown, state, change } = scene;
  // A law that fits the rows with their dates ignored would take a batch or a calendar for age.
  if (isLawChosen(state) || isLocked(state, "model") || isDated(shown)) return nothing;
  const name = `Looking for a law that fits${group && ` ${group}`}`;
  const search = (engine: Engine) => (asked: SampleRequest, call: Call) =>
    fittingLaw(engine, asked, shown, call.signal);
  const job = scene.ask(name, request, search, { unhurried: true });
  if (job.status !== "done") return nothing;
  if (!job.value) return html`<span class="offer">No common law fits; “Compare models” ranks them all.</span>`;
  const { model, cure } = job.value;
  const choose = () =>
    change({ ...modelChosen(model, state.effect), cure, options: withEntry(state.options, "basis", null) });
  return html`<button class="offer" @click=${choose}>Use ${lawInWords({ law: lawOf(scene, model), cure })}, which fits</button>`;
}
