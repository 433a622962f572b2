// The tables of groups and of failure modes, on the screen and as CSV files in full precision.
import { html, nothing } from "lit";
import { type Analysis, unitsOf } from "../../analysis/analysis";
import { type Based, captionOf } from "../../analysis/basis";
import { phasesOfParts } from "../../analysis/sources";
import type { Answer, GroupFigures, GroupSummary, Groups, HazardRatio, Life, Modes, Test } from "../../types";
import { covariatesIn } from "../../words/groups";
import { canRemoveModes } from "../../words/groups-modes";
import { ownMean, parametersOf, resultOf, shapeCell, turnOf } from "../../words/groups-table";
import { watched } from "../../words/lives";
import { phasesKey, phasesTable } from "../../words/phases";
import type { AnsweredScene } from "../scene";
import { shownTable } from "../scene/cards";
import { csv } from "../widgets/csv";
import { save } from "../widgets/saving";

/** A quantity's estimate and interval, its one value, or nothing where it has none. */
type Figures = Record<string, Partial<Life> | number | string | null | undefined>;

/** The phases of each group or mode. Maximum likelihood has none to give. */
export function phasesOfEach(scene: AnsweredScene, head: string, found: Groups | Modes) {
  const { shown } = scene;
  const { factor, passes } = shown.decision?.phases ?? {};
  const request = { from: found, factor, rate: passes?.rate };
  const job = scene.ask(
    `Finding the phases of each ${head}`,
    request,
    (engine) => (_, call) => phasesOfParts(engine, shown, found, call),
  );
  if (!job.value?.length) return nothing;
  return html`${shownTable(`Phases of each ${head}`, phasesTable(head, job.value, { ...shown, units: unitsOf(shown) }))}
    <p class="hint">${phasesKey(shown.unit, factor)}</p>`;
}

export function csvButton(name: string, content: () => string) {
  const saving = async ({ target }: Event) => {
    const said = (target as HTMLElement).nextElementSibling as HTMLElement;
    said.textContent = await save(`hazardscope-${name}.csv`, content);
  };
  return html`<p class="saving"><button @click=${saving}>Save table as CSV</button> <small aria-live="polite"></small></p>`;
}

const rowsFor = (keys: string[], basis: string, figures: Figures) =>
  Object.entries(figures).flatMap(([quantity, value]) => {
    if (value == null) return [];
    const numbers = typeof value === "object" ? [value.estimate, value.lower, value.upper] : [value, null, null];
    return [[...keys, quantity, ...numbers, basis]];
  });

const heads = (level: number) => ["method", "quantity", "estimate", `lower ${level}`, `upper ${level}`, "basis"];

function ratioFigures(ratio: HazardRatio | null): Figures {
  if (!ratio) return {};
  const { overall, early, late, reversal, shapeProbabilities } = ratio;
  return {
    "hazard ratio": overall,
    [`hazard ratio up to ${early.to}`]: early,
    [`hazard ratio after ${late.from}`]: late,
    "probability of a constant ratio": shapeProbabilities.constant,
    "probability that the ratio passes 1": reversal?.probability,
    "age at which the ratio passes 1": reversal,
  };
}

export function groupsCsv(analysis: Analysis, found: Groups): string {
  const { by, model, method, horizon, summaries, differences, logRank, sameShape } = found;
  const mean = `restricted mean to ${horizon}`;
  const observed = (
    keys: string[],
    figures: Figures,
    { empirical }: Pick<GroupSummary, "empirical"> = analysis,
    group?: string,
  ) => rowsFor([...keys, empirical.method], captionOf(analysis, empirical, { by, group }), figures);
  const fitted = (keys: string[], figures: Figures, group?: string) =>
    rowsFor([...keys, `${model}, ${method}`], captionOf(analysis, found, { by, group }), figures);
  const lives = ({ median, b10, restrictedMean }: GroupFigures) => ({ median, B10: b10, [mean]: restrictedMean });
  const own = summaries.flatMap((summary) => {
    const { name, units, failures, empirical } = summary;
    const result = failures > 0 ? resultOf(found, name) : undefined;
    const turn = result && turnOf(result, empirical);
    const hazard = result && { "shape of hazard": shapeCell(result).text, [`hazard ${turn?.kind}`]: turn };
    return [
      ...observed([name, ""], { units, failures, median: empirical.median, [mean]: ownMean(empirical) }, summary, name),
      ...fitted([name, ""], { ...hazard, ...lives(summary) }, name),
      ...fitted([name, ""], Object.fromEntries(result ? parametersOf(result) : []), name),
    ];
  });
  const ratioBasis = `It assumes no law${covariatesIn(found)
    .map((name) => `, and allows for ${name}`)
    .join("")}. It is a ratio and no difference:`;
  const gaps = differences.flatMap(({ first, second, turningPoints: { minimum, maximum }, ...pair }) => [
    ...observed([second, first], { [mean]: pair.empiricalRestrictedMean }),
    ...fitted([second, first], { ...lives(pair), "hazard minimum": minimum, "hazard maximum": maximum }),
    ...rowsFor([second, first, "no law"], `${ratioBasis} ${second} over ${first}.`, ratioFigures(pair.hazardRatio)),
  ]);
  const test = (name: string, from: Based, { statistic, df, p }: Partial<Test>) =>
    rowsFor(["", "", name], captionOf(analysis, from, { by }), { statistic, df, p });
  const tests = [
    ...test("log-rank test", analysis.empirical, logRank ?? {}),
    ...test("test of a common shape", found, sameShape ?? {}),
  ];
  return csv([[by, "less", ...heads(found.level)], ...own, ...gaps, ...tests]);
}

export function modesCsv(analysis: Analysis, found: Modes): string {
  const { model, method, level, modes, contributions, bLife } = found;
  const rows = (mode: string, figures: Figures) =>
    rowsFor([mode, `${model}, ${method}`], captionOf(analysis, found), figures);
  const seen = (life: Answer | null) => life && watched(life, model, analysis.empirical);
  const each = contributions.flatMap(({ mode, failures, share, expectedShare, bLifeWithout }) => [
    ...rows(mode, { failures, "share seen": share, "share expected": expectedShare }),
    ...rows(mode, { "B10 without this mode": canRemoveModes(analysis) ? seen(bLifeWithout) : null }),
    ...rows(mode, Object.fromEntries(parametersOf(modes[mode] as Modes["modes"][string]))),
  ]);
  return csv([["mode", ...heads(level)], ...rows("", { "B10 with all modes": seen(bLife) }), ...each]);
}
