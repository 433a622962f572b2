import { describe, expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";
import { limits } from "../../web/input/limits.ts";
import { answersTo, faultOf, rowsOf } from "./reading.js";

describe("what can be read in two ways is asked", () => {
  test.each([
    ["time,cens\n7,1\n74,0", ["7 74+", "7+ 74"]],
    ["time,censor\n7,0\n74,0", ["7 74", "7+ 74+"]],
    ["time,failed\n7,1\n74,2", ["7 74+", "7+ 74"]],
    ["time,status\n7,2\n9,1\n74,0", ["7 9 74+", "7+ 9 74+", "7 9+ 74+"]],
    ["time,status\n7,1\n74,-1", ["7 74+", "7 74"]],
    ["time,status\n7,C\n74,S", ["7 74+", "7+ 74"]],
    ["time,status\n7,scrapped\n74,running", ["7 74+", "7+ 74+"]],
    ["time,failed\n7,x\n74,", ["7 74+", "7 74"]],
    ["time,mode\n7,seal\n9,shaft\n74,suspended", ["7 9 74+", "7 9+ 74+"]],
    ["time,mode\n7,seal\n9,shaft\n74,", ["7 9 74+"]],
    ["aika,tila\n7,1\n74,0", ["7 74+", "7+ 74", "7 74"]],
    ["time,OS\n7,1\n74,0", ["7 74+", "7+ 74", "7 74"]],
    ["time,relapse,death\n7,1,0\n74,1,1", ["7 74", "7+ 74"]],
    ["time,status,failed\n7,1,0\n74,0,1", ["7 74+", "7+ 74"]],
    ["7,2\n9,2\n74,1", ["7.2 9.2 74.1", "7 2 9 2 74 1"]],
    ["7\t2\n9\t2\n74\t1", ["7 9 74+", "7+ 9+ 74", "7x2 9x2 74"]],
    ["1,234", ["1234", "1.234", "1 234"]],
    ["1,234\n96\n800", ["1234 96 800", "1.234 96 800"]],
    ["950, 1,241, 1,800", ["950 1241 1800", "950 1.241 1.8"]],
    ["7,34, 42, 63", ["7.34 42 63", "7 34 42 63"]],
    ["time,failed\n7,\n74,", ["7 74", "7+ 74+"]],
    ["time,Status (1=scrapped)\n7,1\n74,0", ["7 74+", "7+ 74"]],
    ["time,status,N,grade2\n7,1,0,3\n74,0,2,4", ["74+x2", "7 74+"]],
    ["Year installed,Year failed\n1990,2001\n1995,1999", ["11 4"]],
    ["Hours,Removal reason\n10,Bearing\n20,Preventive\n30,Seal", ["10 20+ 30"]],
    ["Age,Nodes,Survival status\n30,5,1\n41,13,2", ["30+ 41", "5+ 13"]],
    ["time;status\n1.241;1\n96;0", ["1241 96+", "1.241 96+"]],
    ["time\n1.241\n800", ["1241 800", "1.241 800"]],
    ["10\t20\n20\t30", ["10..20 20..30", "10 20 20 30", "10x20 20x30"]],
    ["Design A,Design B\n7,9\n34,30", ["7 34", "9 30", "7 9 34 30"]],
    ["start,end,status\n5,12,1\n8,82,0", ["7 74+", "5>12 8>82+"]],
    ["start,end\n01/02/2020,01/03/2020", ["29", "1"]],
    ["start,end\n2020-01-01,2020-01-08\n2020-01-03,", ["7 5+"]],
    ["PARAMCD,AVAL,CNSR\nOS,7,0\nPFS,5,1", ["7", "5+"]],
    ["time,status\n0,1\n7,1\n74,0", ["0..7 7 74+", "7 74+"]],
    ["Number,time\n17,7\n4,34\n9,50\n12,74", ["7 34 50 74", "7x17 34x4 50x9 74x12"]],
  ])("%j may be %j", async (text, answers) => {
    expect(await answersTo(text)).toEqual(expect.arrayContaining(answers));
  });

  test("answers add up", async () => {
    const text = "Hours,Cycles,Censor\n7,20,0\n74,300,1";
    const first = (await faultOf(text)).choices[1].options;
    expect(await answersTo(text, JSON.parse(JSON.stringify(first)))).toContain("20 300+");
  });
});

describe("a bad row is named by line and cause", () => {
  test.each([
    ["abc", 1, /“abc” is not a number/],
    ["7, abc, 9", 1, /“abc” is not a number/],
    ["7,1 34,1 74,0", 1, /each such pair on a line/],
    ["7, -3, 9", 1, /negative/],
    ["7, 34, 42\n63, 6A, 70", 2, /“6A” is not a number/],
    ["7\n8\nabc\n9\n10", 3, /“abc” is not a number/],
    ["7\n8\nabc", 3, /“abc” is not a number/],
    ["12O\n7\n8", 1, /“12O” is not a number/],
    ["NA\n7\n8", 1, /missing/],
    ["time\nabc\n7\n8", 2, /“abc” is not a number/],
    ["time\n7\n#N/A\n8", 3, /missing/],
    ["time\n7\n#DIV/0!\n8", 3, /not a number/],
    ["time\n7\n10³", 3, /not a number/],
    ["time\n7\n1e999", 3, /too large/],
    ["time\n7\nInf", 3, /infinite/],
    ["time\n7\n0x10", 3, /not a number/],
    ["Hours\n7\n2024-05-07\n9", 3, /not a number/],
    ["PARAM,AVAL,EVNTDESC\nSurvival (days),NaN,DEATH\nSurvival (days),7,DEATH", 2, /missing/],
    ["Serial,Failure time,Censoring time\nA,7,90\nB,,90", 2, /both/],
    ["time,status\nabc,1", 2, /“abc” is not a number/],
    ["time,status\n7,1\nabout 9,1\n12,0", 3, /“about 9” is not a number/],
    ["time,status\n7,1\nsee the log,1", 3, /not a number/],
    ["time,status\n7,1\n8\n9,0", 3, /status is missing/],
    ["time,status\n7,1\n8,7\n9,0", 3, /status 7/],
    ["time,status\n7,1\n8,250\n9,0", 3, /status 250/],
    ["time,status\n7,1\n8,0.5\n9,0", 3, /status “0.5”/],
    ["time,status\n7,\n8,", 2, /status is missing/],
    ["time,status\n7,1\n1,240.5,1\n9,0", 3, /3 cells where the table has 2/],
    ["time,status\n7,5,1\n34,2,0", 2, /3 cells where the table has 2/],
    ["id time status\n1 7 1\n2 0\n3 9 1\n4 9 0", 3, /missing|2 cells/],
    ["time;status\n7,5;1\n8.5;1\n9,5;0", 3, /another decimal mark/],
    ["time,status\n7+,1\n8,0", 2, /marked as still running/],
    ["time,count\n7,2\n8,1.5", 3, /whole number/],
    ["time\n7 h\n2 days", 3, /in days, not in hours/],
    ["time,unit\n7,h\n2,days", 3, /hours and days/],
    ['time,note\n7,"two\nlines"\n-1,x', 4, /negative/],
    ["\n\ntime\r\n7\r\n\r\n-1", 6, /negative/],
    ["start,end\n2020-01-01,2020-02-30", 2, /not a date/],
    ["start,end\n2020-03-01,2020-02-01", 2, /before the start/],
    ["start,end\n25/01/2020,26/01/2020\n01/25/2020,01/26/2020", 3, /two orders/],
    ["time <- c(7, 34, 74)\nstatus <- c(1, 0)", 2, /2 values for 3 times/],
  ])("%j at line %i", async (text, line, cause) => {
    const fault = await faultOf(text);
    expect(fault.message).toMatch(cause);
    expect(fault.line).toBe(line);
  });

  test("lines are counted rightly far into a file whose cells run over lines", async () => {
    const rows = Array.from({ length: 5000 }, (_, index) => `${index + 1},"a\r\nb"\r\n`);
    expect((await faultOf(`time,note\r\n${rows.join("")}-1,x`)).line).toBe(10_002);
  });

  test("rows that say nothing are left out aloud", async () => {
    const { data, notes } = await readData("time,status,count\n0,0,1\n5,1,0\n7,1,1");
    expect(data.time).toEqual([7]);
    expect(notes.find(({ code }) => code === "idle-rows").message).toMatch(/Lines 2 .* and 3 .* left out/);
  });

  test("an unlabelled total is pointed out", async () => {
    const { notes } = await readData("7\n34\n42\n63\n146");
    expect(notes.map(({ code }) => code)).toContain("possible-total");
  });

  test("a fault carries the preview, so that roles can be changed", async () => {
    const { preview } = await faultOf("Hours,Cycles\n7,20\n74,300");
    expect(preview.columns.map(({ key }) => key)).toEqual(["Hours", "Cycles"]);
    expect(preview.rows[1]).toEqual({ line: 3, cells: ["74", "300"] });
  });
});

describe("what cannot be read is refused", () => {
  const bytes = (text) => Buffer.from(text, "latin1");
  test.each([
    ["nothing", "", "empty"],
    ["blanks", " \n,,\n", "empty"],
    ["a header alone", "time,status\n", "empty"],
    ["one date column", "date\n2020-01-01\n2020-02-01", "no-time-column"],
    ["a running total", "time,cumulative failures\n5,2\n9,6", "cumulative-counts"],
    ["failures among units inspected", "hours,inspected,failed\n400,39,0\n1000,53,4\n1400,33,7", "bad-roles"],
    ["a PDF", bytes("%PDF-1.7\n1 0 obj"), "not-a-table"],
    ["an old workbook", bytes("\xd0\xcf\x11\xe0\xa1\xb1"), "not-a-table"],
    ["a cut-off workbook", bytes("PK\x03\x04 and no more"), "bad-workbook"],
    ["binary", Uint8Array.from({ length: 5000 }, (_, index) => (index * 37) % 256), "not-a-table"],
    ["a web page", "<!DOCTYPE html><p>7</p>", "not-a-table"],
    ["JSON", '[{"time": 7}]', "not-a-table"],
    ["one endless word", "x".repeat(300_000), "not-a-table"],
    ["a number", 7, "bad-source"],
    ["too many bytes", { size: limits.bytes + 1, arrayBuffer: () => expect.unreachable() }, "too-large"],
    ["too many rows", "1\n".repeat(limits.rows + 2000), "too-large"],
    ["too many columns", `${"a,".repeat(limits.columns)}time\n${"5,".repeat(limits.columns)}7`, "too-large"],
  ])("%s", async (_name, source, code) => expect((await faultOf(source)).code).toBe(code));

  test.each([
    [{ decimal: ";" }, /decimal/],
    [{ colums: {} }, /colums.*no such option/],
    [{ columns: { time: "clock" } }, /columns/],
    [{ columns: { age: "time" } }, /no column “age”/],
    [{ columns: { time: "lower" } }, /needs one of upper/],
    [{ header: 9 }, /Line 9/],
  ])("the options %j", async (options, cause) => expect((await faultOf("time\n7", options)).message).toMatch(cause));
});

describe("encodings", () => {
  const text = "Durée’;€\n7;a\n9;b\n11;b";
  const utf16 = Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 with a mark", Buffer.concat([Buffer.of(0xff, 0xfe), utf16])],
    ["UTF-16 without one", utf16],
    ["big-endian UTF-16", Buffer.from(utf16).swap16()],
    ["Windows-1252", Buffer.from(text.replace("’", "\x92").replace("€", "\x80"), "latin1")],
  ])("%s keeps the names", async (_name, source) => {
    const { preview } = await readData(source, { columns: { 2: "covariate" } });
    expect(preview.columns.map(({ name }) => name)).toEqual(["Durée’", "€"]);
  });

  test("letters of several bytes are whole wherever a long file is cut", async () => {
    const { data, notes } = await readData(Buffer.from(`time,lot\n${"7,€€€\n9,𝛂é\n".repeat(20_000)}`));
    expect(new Set(data.covariates.lot)).toEqual(new Set(["€€€", "𝛂é"]));
    expect(notes.map(({ code }) => code)).not.toContain("encoding");
  });

  test("another code page can be named", async () => {
    const source = Buffer.from("\xe2\xf0\xe5\xec\xff;\xee\xf2\xea\xe0\xe7\n7;1\n74;0", "latin1");
    expect(await rowsOf(source, { encoding: "windows-1251" })).toBe("7 74+");
  });
});

describe("long data", () => {
  const times = Array.from({ length: 60_000 }, (_, index) => index + 1.5);

  test.each([", ", ",", " ", "\n"])("a list separated by %j loses nothing", async (separator) => {
    expect((await readData(times.join(separator))).data.time).toEqual(times);
  });

  test("reading lets other tasks run, and one of them can abort it", async () => {
    const controller = new AbortController();
    setImmediate(() => controller.abort());
    const reading = readData(`${times.join("\n")}\n`.repeat(10), {}, { signal: controller.signal });
    await expect(reading).rejects.toMatchObject({ name: "AbortError" });
  });
});
