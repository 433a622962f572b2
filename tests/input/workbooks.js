import { strToU8, zipSync } from "fflate";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const zipped = (parts) => zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));

/** Styles: 1 a built-in date, 2 a date and time of the user's own, 3 elapsed hours, 4 a number with a unit; then `formats`, codes or built-in ids. */
const stylesWith = (formats) => `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\\ hh:mm"/>
  <numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/>
  ${formats.map((code, at) => `<numFmt numFmtId="${200 + at}" formatCode="${escaped(String(code)).replaceAll('"', "&quot;")}"/>`).join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${[0, 14, 164, 46, 165, ...formats.map((code, at) => (code.length ? 200 + at : code))].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;

/** `sheets` maps names to rows. A cell is a number, a string, a boolean, null, or `{ xml }` for all after its address. */
export function xlsx(
  sheets,
  { date1904 = false, hidden = [], hiddenRows = [], columns = "", formats = [], merges = [], recalculate = false } = {},
) {
  const strings = [];
  const cell = (value, column, row) => {
    if (value === null) return "";
    const open = `<c r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (typeof value === "string") return `${open} t="s"><v>${strings.push(value) - 1}</v></c>`;
    if (typeof value === "boolean") return `${open} t="b"><v>${Number(value)}</v></c>`;
    return `${open}${value.xml ?? `><v>${value}</v>`}</c>`;
  };
  const rowXml = (cells, row) =>
    `<row r="${row + 1}" hidden="${+hiddenRows.includes(row + 1)}">${cells.map((value, column) => cell(value, column, row)).join("")}</row>`;
  const names = Object.keys(sheets);
  const relation = (id, kind, target) => `<Relationship Id="${id}" Type="r/${kind}" Target="${target}"/>`;
  const sheetParts = names.map((name, index) => [
    `xl/worksheets/s${index}.xml`,
    `<worksheet><cols>${columns}</cols><sheetData>${sheets[name].map(rowXml).join("")}</sheetData>${merges.map((range) => `<mergeCell ref="${range}"/>`).join("")}</worksheet>`,
  ]);
  const entry = (name, index) =>
    `<sheet name="${escaped(name)}" r:id="r${index}" state="${hidden.includes(name) ? "hidden" : "visible"}"/>`;
  return zipped({
    ...Object.fromEntries(sheetParts),
    "xl/workbook.xml": `<workbook><workbookPr date1904="${date1904}"/><sheets>${names.map(entry).join("")}</sheets><calcPr fullCalcOnLoad="${+recalculate}"/></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relation("a", "styles", "styles.xml")}
      ${relation("b", "sharedStrings", "/xl/sharedStrings.xml")}
      ${names.map((_, index) => relation(`r${index}`, "worksheet", `worksheets/s${index}.xml`)).join("")}</Relationships>`,
    "xl/styles.xml": stylesWith(formats),
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`,
  });
}

export const ods = (rows) =>
  zipped({
    "content.xml": `<office:document-content><table:table table:name="Life">${rows}</table:table></office:document-content>`,
  });
