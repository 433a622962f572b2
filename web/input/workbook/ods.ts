// The sheets of an .ods workbook (OpenDocument 1.3, part 3).
import { uncalculated } from "../cells/numbers";
import { checkLimit } from "../limits";
import type { Archive, Attribute, XmlVisitor } from "./archive";
import type { Grid, Sheet } from "./grid";
import { clockText, withMark } from "./number-format";

const content = "content.xml";

/** Comments, drawings and the caches of links hold text, and even tables, that are in no cell. */
const aside =
  /^(?:annotation|shapes|frame|g|scene|custom-shape|rect|line|polyline|(?:regular-)?polygon|path|circle|ellipse|connector|caption|measure|dde-links|tracked-changes)$/;

function withoutAsides(visitor: XmlVisitor): XmlVisitor {
  let depth = 0;
  return {
    ...visitor,
    open(tag, attribute) {
      if (depth > 0 || aside.test(tag)) depth++;
      else visitor.open?.(tag, attribute);
    },
    text: (run) => depth > 0 || visitor.text?.(run),
    close: (tag) => (depth > 0 ? depth-- : visitor.close?.(tag)),
  };
}

/** An ISO 8601 duration, such as PT96H30M00S or P4DT30M. */
function durationText(text?: string): string | undefined {
  const parts = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/.exec(text ?? "");
  if (!parts) return text;
  return clockText([1, 24, 1440, 86_400].reduce((days, perDay, at) => days + (Number(parts[at + 1]) || 0) / perDay, 0));
}

/** The value behind a cell's formatted text, where it has one. */
function storedValue(attribute: Attribute): string | undefined {
  if (attribute("calcext:value-type") === "error") return undefined;
  const value = attribute("value") ?? attribute("date-value") ?? attribute("boolean-value");
  const lacksValue = attribute("formula") && !attribute("value-type");
  return value ?? durationText(attribute("time-value")) ?? (lacksValue ? uncalculated : undefined);
}

/** The stored value, with any mark that only its format shows. */
function cellText(stored: string | undefined, shown: string): string {
  if (stored === undefined) return shown;
  const [, before = "", after = ""] = /^(\D*)\d(?:.*\d)?(\D*)$/.exec(shown.slice(0, 100)) ?? [];
  return ((before || after) && withMark(before, stored, after)) || stored;
}

/** All sheets are in one part; `wanted` counts them from 0. */
async function fillGrid(archive: Archive, wanted: number, grid: Grid): Promise<void> {
  let [sheet, row, rowRepeats, column, repeats] = [-1, 0, 1, 0, 1];
  let cells: string[] = [];
  let stored: string | undefined;
  let text = "";
  let hidden = false;
  const visitor: XmlVisitor = {
    open(tag, attribute) {
      if (tag === "table") sheet++;
      if (sheet !== wanted) return;
      if (tag === "table-row") {
        [cells, column, rowRepeats] = [[], 0, Number(attribute("number-rows-repeated")) || 1];
        hidden = (attribute("visibility") ?? "visible") !== "visible";
      } else if (tag.endsWith("table-cell")) {
        [stored, text, repeats] = [storedValue(attribute), "", Number(attribute("number-columns-repeated")) || 1];
        grid.merge(column, row + 1, row + Number(attribute("number-rows-spanned")));
      } else if (tag === "p" || tag === "s") {
        text += " ";
        // A formula whose result is an empty text has no type either, but it has a paragraph.
        if (stored === uncalculated) stored = undefined;
      }
    },
    text(run) {
      if (sheet === wanted) text += run;
    },
    close(tag) {
      if (sheet !== wanted) return;
      if (tag.endsWith("table-cell")) {
        const value = cellText(stored, text.trim());
        if (value !== "") {
          checkLimit("columns", column + repeats);
          for (let copy = 0; copy < repeats; copy++) cells[column + copy] = value;
        }
        column += repeats;
      } else if (tag === "table-row") {
        if (cells.length > 0) checkLimit("rows", row + rowRepeats);
        grid.hasHiddenRows ||= hidden && cells.length > 0;
        for (let copy = 1; copy <= rowRepeats && cells.length > 0; copy++) grid.addRow(row + copy, cells);
        row += rowRepeats;
      }
    },
    done: () => sheet > wanted || grid.full,
  };
  await archive.visit(content, withoutAsides(visitor));
}

/** None if the archive holds no such workbook. A sheet is hidden by its style. */
export async function odsSheets(archive: Archive): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  const hiding = new Set<string | undefined>();
  let style: string | undefined;
  const open = (tag: string, attribute: Attribute) => {
    if (tag === "style") style = attribute("name");
    if (tag === "table-properties" && attribute("display") === "false") hiding.add(style);
    if (tag !== "table") return;
    const [index, hidden] = [sheets.length, hiding.has(attribute("style-name"))];
    sheets.push({ name: attribute("name") ?? "", hidden, fill: (grid) => fillGrid(archive, index, grid) });
  };
  if (archive.has(content)) await archive.visit(content, withoutAsides({ open }));
  return sheets;
}
