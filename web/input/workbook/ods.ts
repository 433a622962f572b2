import { checkLimit } from "../limits";
import type { Archive } from "./archive";
import type { Grid, Sheet } from "./grid";

export const odsContent = "content.xml";

/** The value behind a cell's formatted text, where it has one. */
function storedValue(attribute: (name: string) => string | undefined): string | undefined {
  if (attribute("calcext:value-type") === "error") return undefined;
  const duration = attribute("time-value")?.replace(/^PT(\d+)H(\d\d)M(\d\d[.\d]*)S$/, "$1:$2:$3");
  return attribute("value") ?? attribute("date-value") ?? attribute("boolean-value") ?? duration;
}

/** All sheets are in one part; `wanted` counts them from 0. */
async function fillGrid(archive: Archive, wanted: number, grid: Grid): Promise<void> {
  let [sheet, row, rowRepeats, column, repeats] = [-1, 0, 1, 0, 1];
  let cells: string[] = [];
  let stored: string | undefined;
  let text = "";
  let inRemark = false;
  await archive.visit(odsContent, {
    open(tag, attribute) {
      if (tag === "table") sheet++;
      if (sheet !== wanted) return;
      if (tag === "table-row") [cells, column, rowRepeats] = [[], 0, Number(attribute("number-rows-repeated")) || 1];
      else if (tag.endsWith("table-cell")) {
        [stored, text, repeats] = [storedValue(attribute), "", Number(attribute("number-columns-repeated")) || 1];
      } else if (tag === "p" || tag === "s") text += " ";
      inRemark ||= tag === "annotation";
    },
    text(run) {
      if (sheet === wanted && !inRemark) text += run;
    },
    close(tag) {
      if (sheet !== wanted) return;
      inRemark &&= tag !== "annotation";
      if (tag.endsWith("table-cell")) {
        const value = stored ?? text.trim();
        if (value !== "") {
          checkLimit("columns", column + repeats);
          for (let copy = 0; copy < repeats; copy++) cells[column + copy] = value;
        }
        column += repeats;
      } else if (tag === "table-row") {
        if (cells.length > 0) checkLimit("rows", row + rowRepeats);
        for (let copy = 1; copy <= rowRepeats && cells.length > 0; copy++) grid.addRow(row + copy, cells);
        row += rowRepeats;
      }
    },
    done: () => sheet > wanted || grid.full,
  });
}

export async function odsSheets(archive: Archive): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  await archive.visit(odsContent, {
    open(tag, attribute) {
      if (tag !== "table") return;
      const index = sheets.length;
      sheets.push({ name: attribute("name") ?? "", hidden: false, fill: (grid) => fillGrid(archive, index, grid) });
    },
  });
  return sheets;
}
