// The Groups tab: each group fitted by itself, over its own data.
import { html, nothing } from "lit";
import type { Groups } from "../../types";
import { groupLabel, pairInWords, testsInWords } from "../../words/groups";
import { groupsTable, resultOf } from "../../words/groups-table";
import { levelName } from "../../words/numbers";
import { capital, type Vocabulary } from "../../words/vocabulary";
import { chart } from "../chart/chart-element";
import { overlayHazardPlot } from "../chart/curves/overlay";
import { kaplanMeierPlot } from "../figures/kaplan-meier-plot";
import { type AnsweredScene, lawName, logTime, modelName } from "../scene";
import { basisChoice, basisOf, horizonField, restsOn, spoken } from "../scene/basis";
import { type Basis, useGroups } from "../scene/groups";
import { verdict } from "../scene/verdict";
import { whenReady } from "../scene/when-ready";
import { card, type Option, picker, terms } from "../widgets";
import { csvButton, groupsCsv, shownTable } from "./tables";

const OPTION = "groups-basis";

/** The headline's own basis comes first. */
function basesOf({ shown, leads }: AnsweredScene): Basis[] {
  const model: Basis[] = shown.posterior ? ["bayes", "likelihood"] : shown.piecewise ? ["bayes"] : [];
  return leads === "data" ? ["data", ...model] : [...model, "data"];
}

function seriesOf(found: Groups) {
  return found.summaries.map(({ name, empirical, failures }) => ({
    name: groupLabel(found.by, name),
    empirical,
    result: failures > 0 ? resultOf(found, name) : undefined,
  }));
}

function hazards(found: Groups, subject: string, unit: string, log: boolean, words: Vocabulary) {
  const ranges = found.summaries.map(({ empirical }) => empirical.range);
  const range: [number, number] = [
    Math.min(...ranges.map(([first]) => first)),
    Math.max(...ranges.map(([, last]) => last)),
  ];
  const label = `The ${words.rate} of each ${found.by}.`;
  return overlayHazardPlot(seriesOf(found), { label, subject, range, unit, log, words });
}

function survival(found: Groups, subject: string, unit: string, log: boolean, words: Vocabulary) {
  // The table below has the medians, and the chart has no room for them.
  return { ...kaplanMeierPlot(seriesOf(found), { subject, level: found.level, unit, log, words }), inset: undefined };
}

function finding(scene: AnsweredScene, found: Groups) {
  const { by, differences } = found;
  const options = differences.map(
    ({ first, second }): Option => [`${first} ${second}`, `${groupLabel(by, first)} and ${groupLabel(by, second)}`],
  );
  const place = Math.max(
    options.findIndex(([value]) => value === scene.state.options.pair),
    0,
  );
  const pair = differences[place];
  if (!pair) return nothing;
  const { headline, details } = pairInWords(found, pair, scene);
  const choice = picker("Groups to compare", options, options[place]?.[0] ?? "", (value) =>
    scene.choose("pair", value),
  );
  return html`${options.length > 1 ? html`<label class="field narrow"><span>Groups to compare</span>${choice}</label>` : nothing}
    ${verdict(headline, ...details, ...testsInWords(found))}`;
}

function comparison(scene: AnsweredScene, found: Groups) {
  const { unit, words } = scene;
  const model = found.model === scene.shown.request.model ? modelName(scene) : lawName(scene, found.model);
  const subject = `${model}, each ${found.by} fitted by itself by ${found.method === "bayes" ? "Bayes" : "maximum likelihood"}`;
  const axes = [subject, unit, logTime(scene), words] as const;
  return html`${finding(scene, found)}${spoken(scene, found.warnings)}
    <div class="two-charts groups-${Math.min(Math.ceil(found.summaries.length / 4), 3)}">${chart(survival, found, ...axes)}${chart(hazards, found, ...axes)}</div>
    ${shownTable(`Figures for each ${found.by}`, groupsTable(found, scene))}
    ${terms({
      "Small figures": `${levelName(found.level)} intervals${unit && `, in ${unit}`}; beside a shape, its probability.`,
      ...(words.id === "parts" && { "B10 life": "the age by which 10% have failed." }),
      "Restricted mean": `the average time spent ${words.surviving}, counted up to that ${words.age}.`,
      "Log-rank test": `asks whether one group has more ${words.failures} than its share of those at risk; it can miss curves that cross.`,
    })}
    <div class="form">${horizonField(scene, found.horizon)}${csvButton("groups", () => groupsCsv(found))}</div>`;
}

export function groupsTab(scene: AnsweredScene) {
  const { by } = scene;
  if (!by) return nothing;
  const offered = basesOf(scene);
  const basis = basisOf(scene, OPTION, offered);
  return card(
    {
      title: `${capital(scene.words.life)} by ${by}`,
      explains: `Each group is fitted by itself. ${restsOn(scene, basis)}`,
      tools: offered.length > 1 ? basisChoice(scene, OPTION, offered, basis) : nothing,
    },
    html`<div class="apart">${whenReady(useGroups(scene, by, basis), (found) => comparison(scene, found))}</div>`,
  );
}
