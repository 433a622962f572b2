// Phrases that the reader's messages share.

import { grouped } from "../words/numbers";
import { listed as allListed } from "../words/vocabulary";

export { quoted } from "../words/vocabulary";

export const ifUnits = "If that is a number of units, give the time of each.";

export const swappedAsLegend =
  "The legend and the swap both overturn the usual reading, so it was overturned once. To go against the legend, delete it.";

/** "a, b and c", or "a, b and 7 more" when there are many. */
export function listed(items: string[], total = items.length): string {
  const shown = items.slice(0, 6);
  return allListed(total > shown.length ? [...shown, `${grouped(total - shown.length)} more`] : shown);
}

/** Lines that were left out for one reason. It keeps the first few and counts the rest. */
export class LeftOut {
  readonly #lines: string[] = [];
  count = 0;
  first?: number;

  add(line: number, cause?: string): void {
    this.first ??= line;
    if (this.count++ < 6) this.#lines.push(cause ? `${line} (${cause})` : String(line));
  }

  /** "Lines 3 and 9 were left out" */
  toString(): string {
    const lines = listed(this.#lines, this.count);
    return this.count === 1 ? `Line ${lines} was left out` : `Lines ${lines} were left out`;
  }
}
