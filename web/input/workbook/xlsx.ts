import { dayLength, isoDate, serialEpoch } from "../cells/dates";
import { type Archive, damaged } from "./archive";
import type { Grid, Sheet } from "./grid";

type Format = "number" | "date" | "duration";
type Book = { strings: string[]; formats: Format[]; epoch: number };

function formatOf(id: number, code?: string): Format {
  if (code === undefined) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "duration";
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "date" : "number";
  }
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, "");
  if (/[yd]|mmm/i.test(bare)) return "date";
  return /[hs]|\[m+\]/i.test(bare) ? "duration" : "number";
}

async function formatsOf(archive: Archive, path: string): Promise<Format[]> {
  const codes = new Map<number, string | undefined>();
  const formats: Format[] = [];
  let inCells = false;
  await archive.visit(path, {
    open(tag, attribute) {
      const id = Number(attribute("numFmtId"));
      if (tag === "numFmt" && !codes.has(id)) codes.set(id, attribute("formatCode"));
      if (tag === "xf" && inCells) formats.push(formatOf(id, codes.get(id)));
      inCells ||= tag === "cellXfs";
    },
    close(tag) {
      inCells &&= tag !== "cellXfs";
    },
  });
  return formats;
}

/** The text of a cell or a shared string, without formulas and without the phonetic guides of Japanese. */
class TextRuns {
  #text = "";
  #inText = false;
  #inGuide = false;

  mark(tag: string, opens: boolean): void {
    if (tag === "t" || tag === "v") this.#inText = opens;
    else if (tag === "rPh") this.#inGuide = opens;
  }

  add(text: string): void {
    if (this.#inText && !this.#inGuide) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.includes("_x")
      ? text.replace(/_x([\dA-F]{4})_/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
      : text;
  }
}

async function stringsOf(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const runs = new TextRuns();
  await archive.visit(path, {
    open: (tag) => runs.mark(tag, true),
    text: (text) => runs.add(text),
    close: (tag) => (tag === "si" ? strings.push(runs.take()) : runs.mark(tag, false)),
  });
  return strings;
}

/** Days as hours, minutes and seconds. */
function clockText(days: number): string {
  const milliseconds = Math.round(days * dayLength);
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(14, 23).replace(".000", "");
  return `${Math.floor(milliseconds / 3_600_000)}:${rest}`;
}

function cellText(raw: string, type: string | undefined, style: number, book: Book): string {
  if (raw === "") return "";
  if (type === "s") return book.strings[Number(raw)] ?? "";
  if (type === "b") return raw === "1" ? "TRUE" : "FALSE";
  const value = Number(raw);
  if ((type && type !== "n") || !Number.isFinite(value)) return raw;
  const format = value >= 0 && value < 2_958_466 ? book.formats[style] : "number";
  if (format === "date") return isoDate(book.epoch + Math.round(value * 86_400) * 1000);
  return format === "duration" ? clockText(value) : String(value);
}

/** "C7" is in column 2. */
function columnIndex(address: string): number {
  let index = 0;
  for (let at = 0; at < 4 && address.charCodeAt(at) >= 65; at++) index = index * 26 + address.charCodeAt(at) - 64;
  return index - 1;
}

async function fillGrid(archive: Archive, path: string, book: Book, grid: Grid): Promise<void> {
  const runs = new TextRuns();
  let [row, column, style] = [0, 0, 0];
  let type: string | undefined;
  let formula = false;
  let cells: string[] = [];
  await archive.visit(path, {
    open(tag, attribute) {
      if (tag === "c") {
        const address = attribute("r");
        column = address ? columnIndex(address) : column + 1;
        [type, style, formula] = [attribute("t"), Number(attribute("s") ?? 0), false];
      } else if (tag === "row") {
        [row, column, cells] = [Number(attribute("r") ?? row + 1), -1, []];
        if (!(row > 0)) throw damaged();
        if (/1|true/.test(attribute("hidden") ?? ""))
          archive.reading.note("hidden-rows", "The sheet has hidden rows. They were read too.");
      } else if (tag === "f") formula = true;
      else runs.mark(tag, true);
    },
    text: (text) => runs.add(text),
    close(tag) {
      if (tag === "c") {
        const text = cellText(runs.take(), type, style, book);
        // A program may write a formula without its value.
        if (text !== "" || (formula && type !== "str")) cells[column] = text || "#UNCALCULATED";
      } else if (tag === "row") grid.addRow(row, cells);
      else runs.mark(tag, false);
    },
    done: () => grid.full,
  });
}

export const xlsxIndex = "xl/workbook.xml";

export async function xlsxSheets(archive: Archive): Promise<Sheet[]> {
  const parts = new Map<string, string>();
  await archive.visit("xl/_rels/workbook.xml.rels", {
    open(_tag, attribute) {
      const target = attribute("Target") ?? "";
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      const kind = attribute("Type")?.split("/").at(-1) ?? "";
      if (archive.has(path)) parts.set(kind === "worksheet" ? `sheet ${attribute("Id")}` : kind, path);
    },
  });
  const [strings, styles] = [parts.get("sharedStrings"), parts.get("styles")];
  const book: Book = {
    strings: strings ? await stringsOf(archive, strings) : [],
    formats: styles ? await formatsOf(archive, styles) : [],
    epoch: serialEpoch,
  };

  const sheets: Sheet[] = [];
  await archive.visit(xlsxIndex, {
    open(tag, attribute) {
      if (tag === "workbookPr" && /1|true/.test(attribute("date1904") ?? "")) book.epoch = Date.UTC(1904, 0, 1);
      const path = tag === "sheet" && parts.get(`sheet ${attribute("id")}`);
      if (!path) return;
      const hidden = /hidden/i.test(attribute("state") ?? "");
      sheets.push({ name: attribute("name") ?? "", hidden, fill: (grid) => fillGrid(archive, path, book, grid) });
    },
  });
  return sheets;
}
