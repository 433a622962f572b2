// Gathers the covariates' values.

import { type DecimalMark, isMissing, parseNumber } from "../cells/numbers";
import { levelOf } from "../cells/states";
import type { Column } from "../columns/column";
import { quoted } from "../phrases";
import { BadRow } from "../rows/bad-row";

/** Gathers the covariates of the rows that are kept. */
export class Covariates {
  readonly #entries;

  constructor(columns: Column[], markOf: (column: Column) => DecimalMark) {
    const taken = new Set<string>();
    this.#entries = columns.map((column) => {
      let name = column.name || `column ${column.index + 1}`;
      while (taken.has(name)) name += ` (${column.index + 1})`;
      taken.add(name);
      return { column, name, mark: column.isNumeric ? markOf(column) : undefined, values: [] as (number | string)[] };
    });
  }

  read(cells: string[]): (number | string)[] {
    return this.#entries.map(({ column, mark }) => {
      const text = cells[column.index] ?? "";
      const value = mark ? parseNumber(text, mark) : (column.levels?.get(levelOf(text))?.text ?? text);
      if (mark ? Number.isFinite(value) : !isMissing(text)) return value;
      const cause = isMissing(text) ? "has no value" : `has ${quoted(text)}, which is not a number`;
      throw new BadRow("bad-covariate", `${column.label} ${cause}`);
    });
  }

  keep(values: (number | string)[]): void {
    for (let index = 0; index < values.length; index++) this.#entries[index]?.values.push(values[index] ?? "");
  }

  /** `fromEntries` makes even `__proto__` an ordinary key. */
  get byName(): Record<string, number[] | string[]> | undefined {
    if (this.#entries.length === 0) return undefined;
    return Object.fromEntries(this.#entries.map(({ name, values }) => [name, values as number[] | string[]]));
  }
}
