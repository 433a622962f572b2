import { checkLimit } from "../limits";

/** A sheet of a workbook. `fill` may stop early once the grid is full. */
export type Sheet = { name: string; hidden: boolean; fill(grid: Grid): Promise<void> };

const blockLength = 2000;

function asCsv(text: string): string {
  const flat = text.replace(/[\r\n\t\u2028\u2029]+/g, " ");
  return /[",;|]/.test(flat) ? `"${flat.replaceAll('"', '""')}"` : flat;
}

/** Gathers a sheet's cells as CSV in which line n is row n, so that faults name the row. */
export class Grid {
  readonly #blocks: string[] = [];
  #rows: string[][] = [];
  #count = 0;
  #filled = 0;
  #width = 0;
  #size = 0;

  /** `wanted`: how many rows that hold something are enough. */
  constructor(readonly wanted = Infinity) {}

  get full(): boolean {
    return this.#filled >= this.wanted;
  }

  /** `number` counts from 1; `cells` may have holes. */
  addRow(number: number, cells: string[]): void {
    if (cells.length === 0) return;
    checkLimit("rows", number);
    checkLimit("columns", cells.length);
    while (this.#count < number - 1) this.#push([]);
    this.#width = Math.max(this.#width, cells.length);
    this.#filled++;
    this.#push(cells);
  }

  #push(cells: string[]): void {
    this.#count++;
    if (this.#rows.push(cells) === blockLength) this.#flush();
  }

  #flush(): void {
    const width = this.#width;
    const lines = this.#rows.map((cells) =>
      cells.length === 0 ? "" : cells.map(asCsv).join(",") + ",".repeat(width - cells.length),
    );
    const block = `${lines.join("\n")}\n`;
    this.#size += block.length;
    checkLimit("bytes", this.#size);
    this.#blocks.push(block);
    this.#rows = [];
  }

  finish(): string[] {
    if (this.#rows.length > 0) this.#flush();
    return this.#blocks;
  }
}
