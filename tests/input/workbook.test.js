import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";
import { limits } from "../../web/input/limits.ts";
import { answersTo, faultOf, rowsOf } from "./reading.js";
import { ods, xlsx } from "./workbooks.js";

const styled = (style, value) => ({ xml: ` s="${style}"><v>${value}</v>` });
const life = (...times) => [["Hours", "Failed"], ...times.map((time) => [time, true])];

test("the one sheet with data is found among notes, empty and hidden sheets", async () => {
  const sheets = { Notes: [["Rig", 2]], Empty: [], Old: life(1, 2), "R&D": life(7, 34) };
  const { data, workbook } = await readData(xlsx(sheets, { hidden: ["Old"] }));
  expect(data.time).toEqual([7, 34]);
  expect(workbook).toEqual({ sheet: "R&D", sheets: Object.keys(sheets) });
});

test("two sheets with data are asked about, and chosen by name or number", async () => {
  const book = xlsx({ A: life(7, 34), B: life(9) });
  expect(await answersTo(book)).toEqual(["7 34", "9"]);
  expect(await rowsOf(book, { sheet: 2 })).toBe("9");
  expect((await faultOf(book, { sheet: "C" })).message).toMatch(/no sheet “C”.*“A” and “B”/);
});

test("a number in a cell is never in doubt, and one stored as text is read too", async () => {
  expect(await rowsOf(xlsx({ A: life(1.241, 800, "7.5", 1e-9) }))).toBe("1.241 800 7.5 1e-9");
  expect(await rowsOf(xlsx({ A: life("7,5", 34) }))).toBe("7.5 34");
});

test.each([
  [false, 43_886],
  [true, 42_424],
])("dates are read in the workbook's own system (1904: %s)", async (date1904, serial) => {
  const rows = [
    ["Start", "End"],
    [styled(1, serial), "2020-03-01"],
    [styled(2, serial + 0.25), styled(2, serial + 1)],
  ];
  expect(await rowsOf(xlsx({ A: rows }, { date1904 }))).toBe("5 0.75");
});

test("elapsed time is read in hours, and a number shown with a unit as the number", async () => {
  expect(await rowsOf(xlsx({ A: [["Time"], [styled(3, 4.0625)]] }))).toBe("97.5");
  expect(await rowsOf(xlsx({ A: [["Time"], [styled(4, 4.5)]] }))).toBe("4.5");
});

test("formulas give their values, and rich text its letters", async () => {
  const name = { xml: ' t="inlineStr"><is><r><t>Hou</t></r><r><t>rs</t></r><rPh><t>x</t></rPh></is>' };
  const { data, unit } = await readData(xlsx({ A: [[name], [{ xml: "><f>3+4</f><v>7</v>" }]] }));
  expect([data.time, unit]).toEqual([[7], "hours"]);
});

test.each([
  [{ xml: ' t="e"><v>#DIV/0!</v>' }, /#DIV\/0!/],
  [{ xml: "><f>B1</f>" }, /UNCALCULATED/],
])("the cell %j is named by its row", async (cell, cause) => {
  const fault = await faultOf(xlsx({ A: [[], [null, "Two\nlines"], [], [null, "Time"], [null, 7], [null, cell]] }));
  expect([fault.line, fault.message]).toEqual([6, expect.stringMatching(cause)]);
});

test("a remark beside the table is passed over, however far down", async () => {
  const rows = life(...Array.from({ length: 5000 }, (_, index) => index + 1));
  rows[4500].push(null, "check this one");
  expect((await readData(xlsx({ A: rows }))).counts.failed).toBe(5000);
});

test("an OpenDocument sheet is read, with its repeated cells and rows", async () => {
  const text = (value) => `<table:table-cell><text:p>${value}</text:p></table:table-cell>`;
  const number = (value, more = "") =>
    `<table:table-cell office:value="${value}" ${more}><text:p>~</text:p></table:table-cell>`;
  const row = (cells, repeats = 1) =>
    `<table:table-row table:number-rows-repeated="${repeats}">${cells}</table:table-row>`;
  const book = ods(
    row(text("Time") + text("Status")) +
      row(number(1, 'table:number-columns-repeated="2"')) +
      row(number(7.5) + number(0), 2) +
      row('<table:table-cell table:number-columns-repeated="16384"/>', 1_048_000),
  );
  expect(await rowsOf(book)).toBe("1 7.5+ 7.5+");
});

test.each([
  [limits.unpackedBytes + 1, "too-large"],
  [10, "bad-workbook"],
])("a part that claims to unpack to %i bytes is refused as %s", async (size, code) => {
  const book = Buffer.from(xlsx({ A: life(7, 34) }));
  book.writeUInt32LE(size, book.indexOf("PK\x01\x02") + 24);
  expect((await faultOf(book)).code).toBe(code);
});

test("another kind of zip file is no table", async () => {
  expect((await faultOf(zipSync({ "word/document.xml": new Uint8Array(9) }))).code).toBe("not-a-table");
});
