// Gathers the failure mode of each row that is kept.
import { isMissing } from "../cells/numbers";
import { remembered } from "../cells/remembered";
import { levelOf, saysNone } from "../cells/states";
import type { Column } from "../columns/column";
import type { Row } from "../rows/rows";

const unknown = "unknown";

export class Modes {
  readonly #values: string[] = [];
  /** One spelling for each mode: the first that the file has. */
  readonly #nameOf = remembered((text) =>
    isMissing(text) || saysNone(text) ? unknown : (this.column.levels?.get(levelOf(text))?.text ?? text),
  );

  constructor(readonly column: Column) {}

  keep(cells: string[], { upper }: Row): void {
    this.#values.push(upper === Infinity ? "" : this.#nameOf(cells[this.column.index] ?? ""));
  }

  /** Undefined if no failure has a mode. */
  get values(): string[] | undefined {
    return this.#values.some((mode) => mode !== "" && mode !== unknown) ? this.#values : undefined;
  }
}
