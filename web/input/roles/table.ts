// A table while the roles of its columns are worked out.

import { isLegend, legendsAbout } from "../cells/legends";
import { meaningsOf, namesStatus } from "../cells/names";
import type { Coding } from "../cells/states";
import { looseTime, parseTime } from "../cells/times";
import { type Column, columnsNamed } from "../columns/column";
import type { Surroundings } from "../columns/evident-coding";
import { type Layout, overflows } from "../layout/layout";
import { listed, quoted } from "../phrases";
import { ReadError, type Reading } from "../reading";
import type { TextRecord } from "../text/records";
import type { ColumnRole, Preview, RowKind } from "../types";

/** Enough for a life table of both sexes, and few enough to compare every pair of columns. */
const sampleRows = 300;

const mostValuesShown = 20;

const anyLegend = /^(notes?|nb|key|legende?|cod(es?|ing)|values)$/i;

/** The columns of a table, while their roles are being worked out. */
export class Table {
  readonly columns: Column[];
  rows = 0;
  /** What each row is, once that is known. */
  kind?: RowKind;
  /** The values of a status that head a tally of the units still there. */
  readonly tallies: Coding = new Map();
  /** The first rows of data, by which columns are compared with each other. */
  readonly #sample: string[][] = [];
  readonly #first: TextRecord[] = [];
  readonly #numbers = new Map<Column, number[]>();
  /** The column of failure modes, which may also be the status or a covariate. */
  mode?: Column;
  footnotes: TextRecord[] = [];

  constructor(
    readonly layout: Layout,
    readonly reading: Reading,
  ) {
    const names = [...(layout.header?.names ?? [])];
    if (layout.blocks) names[layout.width - 1] = "group";
    this.columns = columnsNamed(names, layout.width);
  }

  add({ line, cells }: TextRecord): void {
    if (this.rows++ < 5) this.#first.push({ line, cells });
    // A row with too many cells is a bad one, and says nothing of the columns.
    if (overflows(cells, this.layout)) return;
    if (this.#sample.length < sampleRows) this.#sample.push(cells);
    for (const column of this.columns) column.add(cells[column.index] ?? "", line);
  }

  /** By key, by name in any case, or by number from 1. */
  find(key: string): Column | undefined {
    const folded = key.trim().toLowerCase();
    return (
      this.columns.find((column) => column.key === key) ??
      this.columns.find((column) => column.name !== "" && column.name.toLowerCase() === folded) ??
      (/^\d+$/.test(key) ? this.columns[Number(key) - 1] : undefined)
    );
  }

  /** The column that an option names. */
  column(key: string): Column {
    const column = this.find(key);
    if (column) return column;
    const names = listed(this.columns.map(({ label }) => label));
    throw new ReadError("bad-option", `There is no column ${quoted(key)}. The table has ${names}.`);
  }

  /** A column's cells in the first rows. */
  sample({ index }: Column): string[] {
    return this.#sample.map((cells) => cells[index] ?? "");
  }

  /** Their values: of a range its start, and NaN where there is none. */
  numbers(column: Column): number[] {
    const mark = this.reading.options.decimal ?? column.marks.verdict ?? (this.layout.delimiter === ";" ? "," : ".");
    const value = (text: string) => {
      const time = parseTime(text.replace(/ ?%$/, ""), mark) ?? looseTime(text);
      return time?.state === "before" ? 0 : (time?.value ?? Number.NaN);
    };
    const numbers = this.#numbers.get(column) ?? this.sample(column).map(value);
    this.#numbers.set(column, numbers);
    return numbers;
  }

  /** The one column of times, if there is one. */
  get time(): Column | undefined {
    return this.withRole("time", "duration");
  }

  withRole(...roles: ColumnRole[]): Column | undefined {
    return this.allWithRole(...roles)[0];
  }

  allWithRole(...roles: ColumnRole[]): Column[] {
    return this.columns.filter(({ role }) => role !== undefined && roles.includes(role));
  }

  /** Whether it has a row for each state at each check, and a column of counts for each group. */
  get isTally(): boolean {
    return this.kind === "counts" && !this.withRole("failureCount", "suspensionCount", "exposure");
  }

  /** Whether something says which units are still running. */
  get tellsStates(): boolean {
    const upper = this.withRole("upper");
    const open = upper !== undefined && upper.missing + upper.infinite > 0;
    const marked = this.time?.otherTimes;
    return Boolean(
      open || marked || this.withRole("status", "failures", "suspensions", "failureCount", "suspensionCount"),
    );
  }

  /** The columns that hold something, have no role yet, and pass the test. */
  free(test: (column: Column) => boolean = () => true): Column[] {
    return this.columns.filter((column) => !column.role && column.filled > 0 && test(column));
  }

  /** The text around the table, where a legend for this column may stand. */
  surroundingsOf(column: Column): Surroundings {
    const isAbout = (heading: string, ifUnknown: boolean) => {
      const named = this.find(heading);
      if (named) return named === column;
      const meanings = meaningsOf(heading);
      if (!heading || anyLegend.test(heading) || namesStatus(meanings)) return true;
      return ifUnknown && !meanings.has("group");
    };
    const legends = (lines: string[], ifUnknown: boolean) =>
      lines.map((line) => legendsAbout(line, (heading) => isAbout(heading, ifUnknown))).join("; ");
    const textOf = (records: TextRecord[]) => records.map(({ cells }) => cells.join(", "));
    const beside = this.columns.filter(({ missing }) => missing > 0).flatMap(({ values }) => values.filter(isLegend));
    // A title speaks of the whole table, a footnote of anything.
    return {
      above: legends(textOf(this.layout.titles), true),
      elsewhere: legends([...textOf(this.footnotes), ...beside], false),
    };
  }

  get preview(): Preview {
    return {
      kind: this.kind ?? "unit",
      columns: this.columns.map(({ key, name, role = "ignore", isNumeric, levels }) => {
        const values =
          levels && levels.size <= mostValuesShown ? [...levels.values()].map(({ text }) => text) : undefined;
        return { key, name, role, isNumeric, ...(values && { values }) };
      }),
      rows: this.#first.length > 0 ? this.#first : this.layout.sample.slice(0, 5),
    };
  }
}
