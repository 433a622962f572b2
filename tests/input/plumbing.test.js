// Encodings, ARFF, month names, digits and long cells.
import { describe, expect, test, vi } from "vitest";
import { dateReadings, isoDate, monthOf } from "../../web/input/cells/dates.ts";
import { readData } from "../../web/input/index.ts";
import { Reading } from "../../web/input/reading.ts";
import { rewriteArff } from "../../web/input/text/arff.ts";
import { unpack } from "../../web/input/unpack.ts";
import { faultOf, reads, rowsOf } from "./reading.js";
import { xlsx } from "./workbooks.js";

describe("bytes", () => {
  const decoded = async (bytes, reading = new Reading({})) => [(await unpack(bytes, reading)).pieces[0], reading.notes];

  test.each(["é", "µ", "°", "€", "𝛂"])("with a single %s are UTF-8, wherever it stands", async (letter) => {
    for (const rows of [0, 1, 40, 20_000]) {
      const body = "7,censored at the station\n".repeat(rows);
      for (const text of [letter + body, body + letter]) expect(await decoded(Buffer.from(text))).toEqual([text, []]);
    }
  });

  test.each([0, 1, 2, 3])("are UTF-8 where the sample ends inside a character (%i)", async (shift) => {
    const text = `é${" ".repeat(4090 + shift)}𝛂𝛂`;
    expect(await decoded(Buffer.from(text))).toEqual([text, []]);
  });

  test.each([
    ["windows-1252", "7,failed\n".repeat(20_000), "39 2c 63 65 6e 73 75 72 e9 20 80", "9,censuré €"],
    ["windows-1251", "", "e2 f0 e5 ec ff 20 ed e0 20 ee f2 ea e0 e7", "время на отказ"],
  ])("in %s are named in a note", async (encoding, plain, hex, text) => {
    const bytes = Buffer.concat([Buffer.from(plain), Buffer.from(hex.replaceAll(" ", ""), "hex")]);
    const note = { code: "encoding", message: expect.stringContaining(encoding) };
    expect(await decoded(bytes)).toEqual([plain + text, [note]]);
  });

  test.each(["7, 34, 74\x86", "7\n34\x86\n74", "10\x9620\n30\x9640"])(
    "%j never loses its mark unseen",
    async (text) => {
      const bytes = Buffer.from(text, "latin1");
      const right = await rowsOf(bytes, { encoding: "windows-1252" });
      expect(right).toMatch(/\+|\.\./);
      expect([right, "refused"]).toContain(await rowsOf(bytes).catch(() => "refused"));
    },
  );

  test("in an encoding that cannot be decoded are refused by its name", async () => {
    const bytes = Uint32Array.from("\ufefftime\n7\n", (letter) => letter.codePointAt(0));
    expect(await faultOf(bytes)).toMatchObject({ code: "bad-encoding", message: expect.stringMatching(/UTF-32/) });
    expect((await faultOf(Buffer.from("7"), { encoding: "klingon" })).code).toBe("bad-option");
  });
});

describe("ARFF", () => {
  async function rewritten(text) {
    const chunks = [{ text: `${text}\n`, line: 1 }];
    return { found: await rewriteArff(chunks, new Reading({})), last: chunks[0].text.trim().split("\n").at(-1) };
  }

  test("names its nominal attributes", async () => {
    const text = "@attribute t real\n@attribute 'rig no' { 1, 2 }\n@attribute lot{3}\n@attribute s string\n@data";
    expect((await rewritten(text)).found).toEqual({ categories: ["rig no", "lot"] });
    expect((await rewritten("time\n7")).found).toBeUndefined();
  });

  test.each([
    ["", "2021-04-03T10:20:30", "2021-04-03 10:20:30"],
    ['"dd/MM/yyyy" % day first', "03/04/2021", "2021-04-03"],
    ["MM/dd/yy", "03/04/98", "1998-03-04"],
    ["ddMMyyyy", "03042021", "2021-04-03"],
    ["dMMMyy", "13APR21", "2021-04-13"],
    ["yyyy-DDD", "2020-061", "2020-03-01"],
    ["yyyy-MM", "2020-03", "2020-03-01"],
    [`"EEE, d MMMM yyyy 'at' h:mm a"`, "'Sat, 3 April 2021 at 12:05 AM'", "2021-04-03 00:05:00"],
    [`"yyyy-MM-dd'T'kk:mm:ss.SSSXXX"`, "2021-04-03T24:00:00.250+02:00", "2021-04-02 22:00:00.250"],
    ['"d.M.yyyy H:m z"', '"3.4.2021 9:5 GMT-08:00"', "2021-04-03 17:05:00"],
    ["dd/MM/yyyy", "?", "?"],
  ])("date %s makes of %s the date %s", async (format, value, iso) => {
    expect((await rewritten(`@attribute day date ${format}\n@data\n${value}`)).last).toBe(iso);
  });

  const dated = "@attribute start date dd/MM/yyyy\n@attribute end date dd/MM/yyyy\n@data\n03/04/2021,05/04/2021\n";
  const head = "@relation pumps\n@attribute time real\n@attribute failed {0,1}\n@data\n";
  reads([
    [dated, "2"],
    [`${head}7,1\n74,0,{5}\n80, 0, { 2 } % both`, "7 74+x5 80+x2"],
    [`${head}{0 7, 1 1}\n{0 74}, {5}`, "7 74+x5"],
    [`${head}7 1 {3}\n74 0`, "7x3 74+"],
  ]);

  test.each([
    [`${dated}03/04/2021,04/13/2021`, 5],
    [`${head}7,1\n74,{1}`, 6],
  ])("%j has a bad row", async (text, line) => expect((await faultOf(text)).line).toBe(line));
});

describe("month names", () => {
  const dayOf = (text) => isoDate(dateReadings(text).settled);

  test.each(
    `3 de marzo de 2021|3 de mar. de 2021|3 марта 2021 г.|3 березня 2021 р.|3. März 2021|03-Mrz-21|3. března 2021
    3. maaliskuuta 2021|3 Μαρτίου 2021|3 MART 2021|2021. március 3.|2021 m. kovo 3 d.|3 मार्च 2021|3 مارس 2021
    3 במרץ 2021|3rd of March 2021|Wed, Mar 3, 2021|03MAR2021|2021-Mar-03`.split(/\||\n +/),
  )("%s is 3 March 2021", (text) => expect(dayOf(text)).toBe("2021-03-03"));

  test("need no accents, and stand alone too", () => {
    const names = "janv fevrier март avr MAYIS giu juil aout set ott noviembre dez".split(" ");
    expect(names.map(monthOf)).toEqual(names.map((_, at) => at + 1));
  });

  test.each(["listopad", "listopada", "lip", "srp", "time", "3", ""])("%j is not taken for one", (word) => {
    expect(monthOf(word)).toBe(0);
  });

  test("are not gathered before a date needs them", async () => {
    vi.resetModules();
    const formats = vi.spyOn(Intl, "DateTimeFormat");
    (await import("../../web/input/cells/dates.ts")).dateReadings("2021-03-03");
    expect(formats).not.toHaveBeenCalled();
    formats.mockRestore();
  });
});

describe("digits of other scripts", () => {
  const written = (system) => (value) => new Intl.NumberFormat(`en-u-nu-${system}`).format(value);
  const systems = ["arab", "arabext", "deva", "beng", "thai", "mymr", "tamldec", "mathmono"];
  reads(systems.map((system) => [`time\n${[1234.5, 67_890.25].map(written(system)).join("\n")}`, "1234.5 67890.25"]));
  reads([["start,end\n٢٠٢١-٠٣-٠٣,٥ مارس ٢٠٢١", "2"]]);
});

describe("a very long cell is refused with its line", () => {
  const table = (cell) => `time,remark\n7,a\n9,${cell}\n11,b`;
  const prose = "worn, then seized; ".repeat(4000);
  test.each([
    ["one word", table("x".repeat(70_000))],
    ["many words", table("worn out ".repeat(8000))],
    ["quoted sentences", table(`"${prose}"`)],
    ["pasted sentences", `time\tremark\n7\ta\n9\t${prose}\n11\tb`],
    ["a workbook", xlsx({ A: [["time", "remark"], [7], [9, prose], [11]] })],
  ])("%s", async (_name, source) => {
    expect(await faultOf(source)).toMatchObject({ code: "too-large", line: 3, message: expect.stringMatching(/cell/) });
  });

  test("but a very long list is read", async () => {
    expect((await readData("7, 74(censored), ".repeat(5000))).data.time).toHaveLength(10_000);
  });
});
