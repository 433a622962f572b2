// The tables of groups and of failure modes, on the screen and as CSV files in full precision.
import { html } from "lit";
import type { Answer, Groups, Modes } from "../../types";
import { type Cell, ownMean, parametersOf, resultOf, shapeCell, type Table, turnOf } from "../../words/groups-table";
import { csv } from "../share/csv";
import { table } from "../widgets";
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

const rowsFor = (keys: string[], figures: Figure[]) =>
  figures.flatMap(([quantity, value]) =>
    value ? [[...keys, quantity, value.estimate, value.lower, value.upper]] : [],
  );

const named = (prefix: string, record: object): Figure[] =>
  Object.entries(record).map(([name, value]) => [`${prefix} ${name}`, value]);

export function groupsCsv(found: Groups): string {
  const { model, method, horizon, summaries, differences, logRank, sameShape } = found;
  const mean = `restricted mean to ${horizon}`;
  const own = summaries.flatMap(({ name, units, failures, empirical, median, b10, restrictedMean }) => {
    const result = failures > 0 ? resultOf(found, name) : undefined;
    const turn = result && turnOf(result, empirical);
    return [
      ...rowsFor(
        [name, "", empirical.method],
        [
          ["units", { estimate: units }],
          ["failures", { estimate: failures }],
          ["median", empirical.median],
          [mean, ownMean(empirical)],
        ],
      ),
      ...(result ? [[name, "", `${model}, ${method}`, "shape of hazard", shapeCell(result).text]] : []),
      ...rowsFor(
        [name, "", `${model}, ${method}`],
        [
          [`hazard ${turn?.kind}`, turn],
          ["median", median],
          ["B10", b10],
          [mean, restrictedMean],
          ...(result ? parametersOf(result) : []),
        ],
      ),
    ];
  });
  const gaps = differences.flatMap((pair) => [
    ...rowsFor([pair.second, pair.first, summaries[0]?.empirical.method ?? ""], [[mean, pair.empiricalRestrictedMean]]),
    ...rowsFor(
      [pair.second, pair.first, `${model}, ${method}`],
      [["median", pair.median], ["B10", pair.b10], [mean, pair.restrictedMean], ...named("hazard", pair.turningPoints)],
    ),
  ]);
  const tests = Object.entries({ "log-rank test": logRank, "test of a common shape": sameShape }).flatMap(
    ([name, test]) => (test ? (["statistic", "df", "p"] as const).map((part) => ["", "", name, part, test[part]]) : []),
  );
  return csv([
    [found.by, "less", "method", "quantity", "estimate", `lower ${found.level}`, `upper ${found.level}`],
    ...own,
    ...gaps,
    ...tests,
  ]);
}

export function modesCsv({ model, method, level, modes, contributions, bLife }: Modes): string {
  const rows = contributions.flatMap(({ mode, failures, share, expectedShare, bLifeWithout }) =>
    rowsFor(
      [mode, `${model}, ${method}`],
      [
        ["failures", { estimate: failures }],
        ["share seen", { estimate: share }],
        ["share expected", expectedShare],
        ["B10 without this mode", bLifeWithout],
        ...parametersOf(modes[mode] as Modes["modes"][string]),
      ],
    ),
  );
  const whole = rowsFor(["", `${model}, ${method}`], [["B10 with all modes", bLife]]);
  return csv([["mode", "method", "quantity", "estimate", `lower ${level}`, `upper ${level}`], ...whole, ...rows]);
}
