// The tables of groups and of failure modes, on the screen and as CSV files in full precision.
import { html } from "lit";
import type { Analysis } from "../../analysis/analysis";
import { captionOf } from "../../analysis/basis";
import type { Answer, Groups, Modes } from "../../types";
import { ownMean, parametersOf, resultOf, shapeCell, type Table, turnOf } from "../../words/groups-table";
import type { Cell } from "../../words/lives";
import { watched } from "../../words/lives";
import { table } from "../widgets";
import { csv } from "../widgets/csv";
import { save } from "../widgets/saving";

type Figure = [quantity: string, value: Partial<Record<keyof Answer, number | null>> | null | undefined];

export function shownTable(label: string, { heads, rows }: Table) {
  const cell = ({ text, note }: Cell) => (note ? html`${text} <small>${note}</small>` : text);
  return html`<div class="noted">${table(
    label,
    heads,
    rows.map((row) => row.map(cell)),
  )}</div>`;
}

export function csvButton(name: string, content: () => string) {
  const saving = async ({ target }: Event) => {
    const said = (target as HTMLElement).nextElementSibling as HTMLElement;
    said.textContent = await save(`hazardscope-${name}.csv`, content);
  };
  return html`<p class="saving"><button @click=${saving}>Save table as CSV</button> <small aria-live="polite"></small></p>`;
}

const rowsFor = (keys: string[], basis: string, figures: Figure[]) =>
  figures.flatMap(([quantity, value]) =>
    value ? [[...keys, quantity, value.estimate, value.lower, value.upper, basis]] : [],
  );

const named = (prefix: string, record: object): Figure[] =>
  Object.entries(record).map(([name, value]) => [`${prefix} ${name}`, value]);

export function groupsCsv(analysis: Analysis, found: Groups): string {
  const { by, model, method, horizon, summaries, differences, logRank, sameShape } = found;
  const mean = `restricted mean to ${horizon}`;
  const own = summaries.flatMap(({ name, units, failures, empirical, median, b10, restrictedMean }) => {
    const result = failures > 0 ? resultOf(found, name) : undefined;
    const [observed, fitted] = [empirical, found].map((from) => captionOf(analysis, from, { by, group: name })) as [
      string,
      string,
    ];
    const turn = result && turnOf(result, empirical);
    return [
      ...rowsFor([name, "", empirical.method], observed, [
        ["units", { estimate: units }],
        ["failures", { estimate: failures }],
        ["median", empirical.median],
        [mean, ownMean(empirical)],
      ]),
      ...(result
        ? [[name, "", `${model}, ${method}`, "shape of hazard", shapeCell(result).text, null, null, fitted]]
        : []),
      ...rowsFor([name, "", `${model}, ${method}`], fitted, [
        [`hazard ${turn?.kind}`, turn],
        ["median", median],
        ["B10", b10],
        [mean, restrictedMean],
        ...(result ? parametersOf(result) : []),
      ]),
    ];
  });
  const [observed, fitted] = [analysis.empirical, found].map((from) => captionOf(analysis, from, { by })) as [
    string,
    string,
  ];
  const gaps = differences.flatMap((pair) => [
    ...rowsFor([pair.second, pair.first, summaries[0]?.empirical.method ?? ""], observed, [
      [mean, pair.empiricalRestrictedMean],
    ]),
    ...rowsFor([pair.second, pair.first, `${model}, ${method}`], fitted, [
      ["median", pair.median],
      ["B10", pair.b10],
      [mean, pair.restrictedMean],
      ...named("hazard", pair.turningPoints),
    ]),
  ]);
  const tests = Object.entries({ "log-rank test": logRank, "test of a common shape": sameShape }).flatMap(
    ([name, test]) =>
      test
        ? (["statistic", "df", "p"] as const).map((part) => [
            "",
            "",
            name,
            part,
            test[part],
            null,
            null,
            test === logRank ? observed : fitted,
          ])
        : [],
  );
  return csv([
    [found.by, "less", "method", "quantity", "estimate", `lower ${found.level}`, `upper ${found.level}`, "basis"],
    ...own,
    ...gaps,
    ...tests,
  ]);
}

export function modesCsv(analysis: Analysis, found: Modes): string {
  const { model, method, level, modes, contributions, bLife } = found;
  const basis = captionOf(analysis, found);
  const seen = (life: Answer | null) => life && watched(life, model, analysis.empirical);
  const rows = contributions.flatMap(({ mode, failures, share, expectedShare, bLifeWithout }) =>
    rowsFor([mode, `${model}, ${method}`], basis, [
      ["failures", { estimate: failures }],
      ["share seen", { estimate: share }],
      ["share expected", expectedShare],
      ["B10 without this mode", seen(bLifeWithout)],
      ...parametersOf(modes[mode] as Modes["modes"][string]),
    ]),
  );
  const whole = rowsFor(["", `${model}, ${method}`], basis, [["B10 with all modes", seen(bLife)]]);
  return csv([
    ["mode", "method", "quantity", "estimate", `lower ${level}`, `upper ${level}`, "basis"],
    ...whole,
    ...rows,
  ]);
}
