// What the tab's answers are made from: the shown model, the data alone, one group, or the sum of the failure modes.
import { nothing } from "lit";
import type { Empirical, Source } from "../../types";
import { forWhom } from "../../words/context";
import { dictatedShape, fitVerdict } from "../../words/doubts";
import { groupLabel } from "../../words/groups";
import { resultOf } from "../../words/groups-table";
import { type AnsweredScene, lawOf } from "../scene";
import { basisChoice, basisOf, modesLaw, restsOn } from "../scene/basis";
import { verdictOnFit } from "../scene/fit-verdict";
import { type Basis, groupNames, hasModes, useGroups, useModes } from "../scene/groups";
import type { Inputs } from "../scene/inputs";
import { attributionOf } from "../scene/subject";

export type Chosen = {
  /** Not set until it has been fitted. */
  from?: Source;
  basis: Basis;
  /** It speaks only of the ages that were watched. */
  lawFree: boolean;
  /** Of the rows behind it. */
  empirical: Empirical;
  /** What the answers rest on, and whom they are for. */
  caption: string;
  /** What a saved chart says of itself, where the page's own caption would be untrue. */
  subject?: string;
  /** What they take for granted, though the data does not bear it out. */
  doubts: (string | false | undefined)[];
  /** The control that chooses the basis. */
  tools: unknown;
};

const GROUP = "group:";

/** The menu appears only where the data has groups or modes. */
function subjectOf(scene: AnsweredScene, inputs: Inputs): string {
  const { by, words, shown } = scene;
  const { data } = shown.request;
  const names = by ? groupNames(data, by) : [];
  const choices: Record<string, string> = {
    all: `All ${words.units}`,
    ...(hasModes(data) && { modes: `All ${words.units}, mode by mode` }),
    ...Object.fromEntries(names.map((name) => [GROUP + name, groupLabel(by as string, name)])),
  };
  return Object.keys(choices).length > 1 ? inputs.choice("for", "For", choices) : "all";
}

function whole(scene: AnsweredScene, basis: Basis, inputs: Inputs) {
  const { shown, checks, fit, quickFit, by } = scene;
  if (basis === "data")
    return {
      from: shown.flexible,
      caption: restsOn(scene, basis),
      subject: attributionOf(scene).lawFreeSubject,
      doubts: [],
    };
  const fault = basis === "likelihood" ? (fit.error ?? quickFit.error) : undefined;
  if (fault) inputs.faults.push(fault.message);
  // The chart's misfit may be the prior's doing, which maximum likelihood does not share.
  const verdict = basis === "bayes" ? verdictOnFit(scene, shown) : checks.value && fitVerdict(checks.value);
  const { covariates = [] } = shown.request;
  return {
    from: basis === "likelihood" ? fit.value : shown.partial ? undefined : shown.source,
    caption: [
      restsOn(scene, basis),
      covariates.length > 0 && forWhom(shown.request),
      by && !covariates.includes(by) && `It takes all values of ${by} together.`,
    ]
      .filter(Boolean)
      .join(" "),
    doubts: [
      !shown.request.cure && dictatedShape(lawOf(scene, shown.request.model)),
      verdict?.grade === "poor" && "The model is at odds with the data, so these figures may be wrong.",
    ],
  };
}

function oneGroup(scene: AnsweredScene, basis: Basis, inputs: Inputs, name: string) {
  const by = scene.by as string;
  const { value: found, error } = useGroups(scene, by, basis);
  const fault = error ?? found?.failures.find(({ group }) => group === name);
  if (fault) inputs.faults.push(fault.message);
  const from = found && resultOf(found, name);
  return {
    from,
    subject: `${restsOn(scene, basis)} Data: ${groupLabel(by, name)} only.`,
    empirical: found?.summaries.find((summary) => summary.name === name)?.empirical ?? scene.shown.empirical,
    caption: `${restsOn(scene, basis)} It is for ${groupLabel(by, name)}, fitted by itself.`,
    doubts: [
      !from?.request.cure && dictatedShape(lawOf(scene, found?.model)),
      from?.warnings.some(({ code }) => code === "misfit") &&
        "The model is at odds with this group’s data, so these figures may be wrong.",
    ],
  };
}

function sumOfModes(scene: AnsweredScene, inputs: Inputs): Chosen {
  const { law, isChosen } = modesLaw(scene);
  const offered = ["bayes", "likelihood"] as const;
  const basis = basisOf(scene, "basis", offered);
  const { value: from, error } = useModes(scene, basis, isChosen);
  if (error) inputs.faults.push(error.message);
  const caption = `This assumes ${law} for each mode.`;
  const tools = basisChoice(scene, "basis", offered, basis);
  return {
    from,
    basis,
    lawFree: false,
    empirical: scene.shown.empirical,
    caption,
    subject: caption,
    doubts: [],
    tools,
  };
}

/** `ofGroups`: the question compares groups, and so has no one subject. `separately`: it fits each by itself. */
export function chosenSource(
  scene: AnsweredScene,
  inputs: Inputs,
  { ofGroups, separately }: Record<"ofGroups" | "separately", boolean>,
): Chosen {
  const { shown } = scene;
  const subject = ofGroups ? "all" : subjectOf(scene, inputs);
  if (subject === "modes") return sumOfModes(scene, inputs);
  const isGroup = subject.startsWith(GROUP) || separately;
  const offered = [
    // There is no average over laws for each group.
    ...(shown.source !== shown.flexible && !(isGroup && shown.comparison) ? (["bayes"] as const) : []),
    ...(shown.posterior ? (["likelihood"] as const) : []),
    ...(shown.flexible || isGroup ? (["data"] as const) : []),
  ];
  const basis = basisOf(scene, "basis", offered);
  return {
    basis,
    lawFree: basis === "data" || shown.piecewise !== undefined,
    empirical: shown.empirical,
    tools: offered.length > 1 ? basisChoice(scene, "basis", offered, basis) : nothing,
    ...(subject === "all" ? whole(scene, basis, inputs) : oneGroup(scene, basis, inputs, subject.slice(GROUP.length))),
  };
}
