import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";
import { limits } from "../../web/input/limits.ts";
import { Reading } from "../../web/input/reading.ts";
import { unpack } from "../../web/input/unpack.ts";
import { answersTo, faultOf, rowsOf } from "./reading.js";
import { ods, xlsx } from "./workbooks.js";

const styled = (style, value) => ({ xml: ` s="${style}"><v>${value}</v>` });
const textOf = async (book) => (await unpack(book, new Reading({}))).pieces.join("").trim();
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
  ["<worksheet><cols></cols><sheetData>".length, "bad-workbook"],
])("a part that claims to unpack to %i bytes is refused as %s", async (size, code) => {
  // Only a part that is stored unpacked can claim a size beyond what deflating allows.
  const book = Buffer.from(zipSync(unzipSync(xlsx({ A: life(7, 34) })), { level: size > 1000 ? 0 : 6 }));
  book.writeUInt32LE(size, book.indexOf("PK\x01\x02") + 24);
  expect((await faultOf(book)).code).toBe(code);
});

test("a Zip64 archive opens, with its sizes in any of a part's extra fields", async () => {
  const parts = unzipSync(xlsx({ A: life(7, 34) }));
  const book = Buffer.from(zipSync(parts, { extra: { 0: new Uint8Array(4), 2: new Uint8Array(8) } }));
  const [directory, end] = [book.indexOf("PK\x01\x02"), book.length - 22];
  for (let at = directory; at >= 0; at = book.indexOf("PK\x01\x02", at + 1)) {
    const field = at + 46 + book.readUInt16LE(at + 28) + 8;
    book.writeUInt16LE(1, field);
    book.copy(book, field + 4, at + 24, at + 28);
    book.fill(0xff, at + 24, at + 28);
  }
  const wideEnd = Buffer.alloc(76);
  const count = Object.keys(parts).length;
  const fields = { 0: 0x06064b50, 4: 44, 24: count, 32: count, 40: end - directory, 48: directory };
  for (const [at, value] of Object.entries({ ...fields, 56: 0x07064b50, 64: end, 72: 1 }))
    wideEnd.writeUInt32LE(value, +at);
  book.fill(0xff, end + 8, end + 20);
  expect(await rowsOf(Buffer.concat([book.subarray(0, end), wideEnd, book.subarray(end)]))).toBe("7 34");
});

test("hidden columns that hold something are read, and named", async () => {
  const cell = (text) => `<table:table-cell><text:p>${text}</text:p></table:table-cell>`;
  const rows = life(7, 34).map((cells) => `<table:table-row>${cells.map(cell).join("")}</table:table-row>`);
  const collapsed = '<table:table-column table:visibility="collapse" table:number-columns-repeated="16383"/>';
  for (const book of [
    xlsx({ A: life(7, 34) }, { columns: '<col min="1" max="1" hidden="0"/><col min="2" max="16384" hidden="1"/>' }),
    ods(`<table:table-column/>${collapsed}${rows.join("")}`),
  ]) {
    const { notes } = await readData(book);
    expect(notes).toContainEqual({ code: "hidden-rows", message: "The sheet has hidden columns, read too: “Failed”." });
  }
});

test.each(["content.xml", "encrypted-package"])("an OpenDocument file with a locked %s is refused", async (part) => {
  const manifest = `<m:manifest><m:file-entry m:full-path="${part}"><m:encryption-data/></m:file-entry></m:manifest>`;
  const book = zipSync({ "META-INF/manifest.xml": strToU8(manifest), [part]: new Uint8Array(99) });
  expect((await faultOf(book)).message).toMatch(/locked with a password/);
});

test("another kind of zip file is no table", async () => {
  expect((await faultOf(zipSync({ "word/document.xml": new Uint8Array(9) }))).code).toBe("not-a-table");
});

describe("number formats", () => {
  const shown = (code, value) => rowsOf(xlsx({ A: [["Time"], [styled(5, value)]] }, { formats: [code] }));
  test.each([
    ["dd:hh:mm", 1.75, "42"],
    ['d "days" h:mm', 2.5, "60"],
    ["[mm]:ss", 0.125, "3"],
    ["[$-409]d\\.hh:mm:ss;@", 1.5, "36"],
    ['0"+"', 74.5, "74.5+"],
    ["#,##0.0\\+", 74, "74+"],
    ["General+", 74, "74+"],
    ['">"0', 74, "74+"],
    ['"<"0', 5, "0..5"],
    ['0" (S)"', 74, "74+"],
    ['0;0"+"', -74, "74+"],
    ['0;0"+"', 74, "74"],
    ['[>=1000]0"+";0', 1000, "1000+"],
    ['[>=1000]0"+";0', 999, "999"],
    ["0.00E+00", 74, "74"],
    ["+0;-0", 74, "74"],
    ['_-* #,##0_-;\\-* #,##0_-;_-* "-"_-;_-@_-', 74, "74"],
    ['0" C"', 74, "74"],
  ])("%s shows %s as the lifetime %s", async (code, value, rows) => expect(await shown(code, value)).toBe(rows));

  const written = (code, value) => textOf(xlsx({ A: [[styled(5, value)]] }, { formats: [code] }));
  const durations = ["mm:ss", "mm:ss.0", "[s]", "[ss].00", "[m]", "[m].0", "[mmm]:ss", "[h]", '[h]" h "m" min"', "d h"];
  test.each([...durations, 18, 21, 32, 33, 45, 46, 47, 75, 79])("%s is a duration", async (code) => {
    expect([await written(code, 1.5), await written(code, 90.25 / 86_400)]).toEqual(["36:00:00", "0:01:30.250"]);
  });

  test.each([
    ["[h]:mm\\*", 1.5, "36:00:00*"],
    ['[m];[m]"+"', -1.5, "36:00:00+"],
    ["[h]:mm", -1.5, "-36:00:00"],
    [34, 0.5, "12:00:00"],
    [34, 45_000, "2023-03-15"],
    [31, 45_000, "2023-03-15"],
    [71, 45_000, "2023-03-15"],
  ])("%s writes %s as %s", async (code, value, text) => expect(await written(code, value)).toBe(text));

  test.each(["mmm-yy", "d/m", "dd hh:mm"])("%s shows a date", async (code) => {
    const book = xlsx(
      {
        A: [
          ["Start", "End"],
          [styled(5, 45_000), styled(5, 45_003)],
        ],
      },
      { formats: [code] },
    );
    expect(await rowsOf(book)).toBe("3");
  });

  test("a format that shows 0 and 1 as words says what they mean", async () => {
    const rows = [
      ["Time", "Status"],
      [7, styled(5, 0)],
      [74, styled(5, 1)],
    ];
    expect(await rowsOf(xlsx({ A: rows }, { formats: ['"Running";;"Failed"'] }))).toBe("7 74+");
  });
});

describe("formulas that a library saved", () => {
  const formula = (value) => ({ xml: `><f>A1</f><v>${value}</v>` });
  const book = (names, rows, recalculate = true) => xlsx({ A: [names, ...rows] }, { recalculate });

  test.each([
    [
      ["Stunden", "Ausgefallen"],
      [
        [7, formula(0)],
        [74, formula(0)],
      ],
    ],
    [
      ["id", "Hours", "Rikki"],
      [
        ["A", 7, formula(0)],
        ["B", 74, formula(0)],
      ],
    ],
    [
      ["Days", "Status"],
      [
        [formula(0), 1],
        [formula(0), 0],
      ],
    ],
  ])("under %j are refused if all store 0", async (names, rows) => {
    expect(await faultOf(book(names, rows))).toMatchObject({ code: "uncalculated", line: 2 });
  });

  test("are read if it gave their values, as are the noughts that a spreadsheet calculated", async () => {
    expect(
      await rowsOf(
        book(
          ["Time", "Failed"],
          [
            [7, formula(1)],
            [74, formula(0)],
          ],
        ),
      ),
    ).toBe("7 74+");
    expect(
      await rowsOf(
        book(
          ["Time", "Censored"],
          [
            [7, formula(0)],
            [74, formula(0)],
          ],
          false,
        ),
      ),
    ).toBe("7 74");
  });

  test("are passed over, aloud, in a column that is not needed", async () => {
    const { data, notes } = await readData(
      book(
        ["Time", "Failed", "Cost"],
        [
          [7, 1, formula(0)],
          [74, 0, formula(0)],
        ],
      ),
    );
    expect(data).toEqual({ time: [7, 74], status: [1, 0] });
    expect(notes).toContainEqual({ code: "doubt", message: expect.stringMatching(/“Cost” were never calculated/) });
  });
});

test("a cell merged down the rows speaks for each, and one merged across is a title", async () => {
  const rows = [["Rig 2"], ["State", "Time"], ["Failed", 7], [null, 9], ["Running", 74], [null, 80], []];
  expect(await rowsOf(xlsx({ A: rows }, { merges: ["A1:B1", "A3:A4", "A5:A7"] }))).toBe("7 9 74+ 80+");
});

test("the workbook's parts are found wherever its relations put them", async () => {
  const {
    "xl/workbook.xml": index,
    "xl/_rels/workbook.xml.rels": relations,
    ...parts
  } = unzipSync(xlsx({ A: life(7, 34) }));
  const moved = new TextDecoder().decode(relations).replace(/Target="(?!\/)/g, "$&../xl/");
  const root = '<Relationships><Relationship Type="r/officeDocument" Target="/book/main.xml"/></Relationships>';
  const book = {
    ...parts,
    "_rels/.rels": strToU8(root),
    "book/main.xml": index,
    "book/_rels/main.xml.rels": strToU8(moved),
  };
  expect(await rowsOf(zipSync(book))).toBe("7 34");
});

describe("an OpenDocument sheet", () => {
  const cell = (shown, more = "") => `<table:table-cell ${more}><text:p>${shown}</text:p></table:table-cell>`;
  const row = (cells, more = "") => `<table:table-row ${more}>${cells}</table:table-row>`;

  test("gives its marks, its durations and its merged cells", async () => {
    expect(await rowsOf(ods(row(cell("Time")) + row(cell("75+", 'office:value="74.5"'))))).toBe("74.5+");
    expect(await rowsOf(ods(row(cell("Time")) + row(cell("~", 'office:time-value="P1DT30M"'))))).toBe("24.5");
    expect(await textOf(ods(row(cell("36:00+", 'office:time-value="PT36H"'))))).toBe("36:00:00+");
    const merged =
      row(cell(74) + cell("Running", 'table:number-rows-spanned="2"')) + row(`${cell(80)}<table:covered-table-cell/>`);
    expect(await rowsOf(ods(row(cell("Time") + cell("State")) + merged + row(cell(7) + cell("Failed"))))).toBe(
      "74+ 80+ 7",
    );
  });

  test("keeps the text and the tables of drawings out of its cells", async () => {
    const drawings = `<table:table-cell><text:p>34</text:p><draw:custom-shape><text:p>5</text:p></draw:custom-shape>
      <draw:frame><table:table>${row(cell(99))}</table:table></draw:frame></table:table-cell>`;
    const { data, workbook } = await readData(ods(row(cell("Time")) + row(drawings) + row(cell(7))));
    expect([data.time, workbook.sheets]).toEqual([[34, 7], ["Life"]]);
  });

  test("tells of its hidden rows, and of formulas with no value", async () => {
    const { notes } = await readData(ods(row(cell("Time")) + row(cell(7), 'table:visibility="filter"')));
    expect(notes.map(({ code }) => code)).toContain("hidden-rows");
    const formula = '<table:table-cell table:formula="of:=[.A1]"/>';
    expect((await faultOf(ods(row(cell("Time") + cell("Failed")) + row(cell(7) + formula)))).code).toBe("uncalculated");
  });
});
