// What the tab's answers are made from: all the rows, one group, or the sum of the failure modes.
import type { Analysis } from "../../analysis/analysis";
import type { Fitted } from "../../analysis/basis";
import { covariatesOf } from "../../analysis/covariates";
import { hasModes } from "../../analysis/rows";
import { modesRequest, type Route } from "../../analysis/sources";
import type { Empirical } from "../../types";
import { groupLabel, type Split, whom } from "../../words/basis";
import { resultOf } from "../../words/groups-table";
import { capital } from "../../words/vocabulary";
import type { AnsweredScene } from "../scene";
import type { Inputs } from "../scene/inputs";
import type { Job } from "../scene/jobs";
import { routeOf, useGroups, useModes } from "../scene/sources";

export type Chosen = {
  /** Not set until it has been fitted. */
  from?: Fitted;
  /** Which rows it is of. */
  split: Split;
  route: Route;
  /** It speaks only of the ages that were watched. */
  lawFree: boolean;
  /** Of the rows behind it. */
  empirical: Empirical;
  /** The control that chooses the route. */
  control: unknown;
};

const GROUP = "group:";

export function groupNames({ request }: Analysis, by: string): string[] {
  return covariatesOf(request.data, [by]).flatMap((column) =>
    "levels" in column ? column.levels : (column.values ?? []).map(String),
  );
}

/** The menu appears only where the data has groups or modes. Each item is named for what it will compute. */
function rowsAsked(scene: AnsweredScene, inputs: Inputs): string {
  const { by, words, shown } = scene;
  const whole = routeOf(scene, "basis", "all").route === "data" ? (shown.flexible?.request ?? {}) : shown.request;
  const choices: Record<string, string> = { all: capital(whom(whole, words)) };
  if (hasModes(shown.request.data)) {
    const request = modesRequest(shown, routeOf(scene, "basis", "modes").route, "wald");
    choices.modes = capital(whom({ ...request, modes: true }, words));
  }
  const apart = by && shown.request.covariates?.includes(by) ? ", fitted by itself" : "";
  for (const name of by ? groupNames(shown, by) : []) choices[GROUP + name] = groupLabel(by as string, name) + apart;
  return Object.keys(choices).length > 1 ? inputs.choice("for", "For", choices) : "all";
}

/** `rows` is set for a question that compares groups, and so has no one subject. */
export function chosenSource(scene: AnsweredScene, inputs: Inputs, rows = rowsAsked(scene, inputs)): Chosen {
  const { shown, fit, by } = scene;
  const choice = routeOf(scene, "basis", rows === "all" || rows === "modes" ? rows : "groups");
  const { route } = choice;
  const lawFree = route === "data" || (route === "bayes" && shown.piecewise !== undefined);
  const common = { ...choice, lawFree, empirical: shown.empirical, split: {} };
  const fitted = <Value>({ value, error }: Job<Value>) => {
    if (error) inputs.faults.push(error.message);
    return value;
  };
  if (rows === "groups") return common;
  if (rows === "modes") return { ...common, from: fitted(useModes(scene, route)) };
  if (rows === "all") {
    return { ...common, from: route === "likelihood" ? fitted(fit) : route === "data" ? shown.flexible : shown.source };
  }
  const group = rows.slice(GROUP.length);
  const found = fitted(useGroups(scene, by as string, route));
  inputs.faults.push(...(found?.failures ?? []).filter((each) => each.group === group).map(({ message }) => message));
  const { empirical } = found?.summaries.find(({ name }) => name === group) ?? shown;
  return { ...common, from: found && resultOf(found, group), split: { by, group }, empirical };
}
