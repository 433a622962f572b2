// CSV (RFC 4180) that is safe to open in a spreadsheet.
import Papa from "papaparse";
import { type Datum, type Measuring, unitName } from "../../words/datum";

export type CsvCell = string | number | null | undefined;

/** The columns that every exported table has for a number, and a row's cells for them. */
export const NUMBER_HEADS = ["estimate", "lower", "upper", "unit"];
export const numberCells = ({ estimate, lower, upper, unit }: Datum, analysis: Measuring): CsvCell[] => [
  estimate,
  lower,
  upper,
  unitName(unit, analysis),
];

/** R and pandas read Inf as a number. A spreadsheet would run some text as a formula; after an apostrophe it stays text. */
function written(cell: CsvCell): string {
  if (typeof cell === "string") return /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return cell == null || Number.isNaN(cell) ? "" : String(cell).replace("Infinity", "Inf");
}

/** A spreadsheet that expects another delimiter must not split a cell at it. */
export const csvLines = (rows: CsvCell[][]) =>
  `${Papa.unparse(
    rows.map((row) => row.map(written)),
    { quotes: (cell: string) => /[;\t]/.test(cell) },
  )}\r\n`;

/** Excel reads UTF-8 only after a byte-order mark, which is left out where nothing needs it. */
export function csv(rows: CsvCell[][]): string {
  const text = csvLines(rows);
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
