// A small invented file of each kind that people keep, and its twins: other names, orders, languages and delimiters.
import { describe, expect, test } from "vitest";
import { isDoubt, isWeak, readData } from "../../web/input/index.ts";
import { dataFile, faultOf, shorthand } from "./reading.js";

const file = (name) => dataFile(`field/${name}`);

/** The file's rows under other names. `order` lists the old columns; semicolons bring decimal commas. */
function twin(name, header, order) {
  const delimiter = /[;\t,]/.exec(header)[0];
  const rows = String(file(name))
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(/[, ]/));
  const lines = rows.map((cells) => (order?.map((at) => cells[at]) ?? cells).join(delimiter));
  return [header, ...lines.map((line) => (delimiter === ";" ? line.replaceAll(".", ",") : line))].join("\n");
}

/** What a user gets who takes the first choice of each question. */
const firstReading = (source, options) =>
  readData(source, options).catch((error) =>
    error.choices ? firstReading(source, error.choices[0].options) : Promise.reject(error),
  );

const sameRows = (name, twins) =>
  test.each(twins)("%j gives the same rows", async (header, order) => {
    const [one, other] = [await firstReading(file(name)), await firstReading(twin(name, header, order))];
    expect(shorthand(other.data)).toBe(shorthand(one.data));
  });

test.each([
  ["whole-periods-a.csv", 1011, 989],
  ["padded-tabs-a.txt", 29, 163],
  ["warranty-triangle-a.csv", 97, 6473],
  ["arff-a.arff", 10, 4],
  ["hidden-sheet.ods", 7, 0],
  ["chart.ods", 8, 2],
  ["workbook2.xlsx", 8, 2],
  ["dur-dd-hh-mm.xlsx", 8, 2],
  ["merged-status.xlsx", 6, 4],
  ["plus-by-format.xlsx", 8, 2],
])("%s has %i failed and %i still running", async (name, failed, running) => {
  expect((await readData(file(name))).counts).toMatchObject({ failed, running });
});

test.each([
  ["code-as-count-a.txt", 24, 225],
  ["count-name-a.csv", 11, 61],
  ["mode-says-running-a.csv", 21, 4],
  ["no-right-choice-a.csv", 16, 48],
])("%s asks, and its first choice gives %i failed and %i still running", async (name, failed, running) => {
  const { choices } = await faultOf(file(name));
  expect((await readData(file(name), choices[0].options)).counts).toMatchObject({ failed, running });
});

test("formulas that were never calculated are refused", async () => {
  expect((await faultOf(file("xw-formula-censored.xlsx"))).message).toMatch(/formulas .* never calculated/);
});

describe("counts by period", () =>
  sameRows("whole-periods-a.csv", [
    ["Jahr;Ausfälle;Entnommen"],
    ["Kuukausi;Viat;Poistetut"],
    ["Censored\tYears in service\tFailed", [2, 0, 1]],
    ["Miesiac,Failures,Suspensions"],
    ["Month,Returns,In field"],
  ]));

describe("deaths and exposure", () =>
  sameRows("age-table-a.csv", [
    ["Personenjahre;Alter;Sterbefälle", [2, 0, 1]],
    ["x,Dx,Ex"],
    ["Ikä;Kuolleet;Altistus"],
    ["Age,Deaths,Years lived"],
    ["Age,Deaths,Lives"],
    ["Age last birthday\tActual claims\tCentral exposed to risk"],
  ]));

describe("counts under a name that is not known", () =>
  sameRows("count-name-a.csv", [["Stück;Ausfall;Stunden", [2, 1, 0]], ["aika,tila,kpl"], ["hours\tfailed\tw"]]));

describe("codes under Event", () =>
  sameRows("code-as-count-a.txt", [
    ["Anzahl;Ereignis;von;bis", [3, 2, 0, 1]],
    ["L,R,Failure,kpl"],
    ["L,R,Events,Freq"],
  ]));

describe("spells", () =>
  sameRows("no-right-choice-a.csv", [
    ["Ereignis;bis;von;Patient", [3, 2, 1, 0]],
    ["potilas,a,b,status"],
    ["subject,tin,time,dead"],
  ]));

describe("a failure mode that says there was none", () => {
  const named = (header, none) => twin("mode-says-running-a.csv", header).replaceAll("None", none);

  test.each([
    ["Pumpe;Stunden;Befund", "keiner"],
    ["Pump,Hours,Cause", "OK"],
    ["Bomba;Horas;Modo de fallo", "Ninguno"],
    ["Pump,Hours,Failed part", "n/a"],
  ])("under %j, %j is asked about", async (header, none) => {
    const { counts, data } = await firstReading(named(header, none));
    expect(counts).toMatchObject({ failed: 21, running: 4 });
    expect(new Set(data.mode)).toEqual(new Set(["", "Bearing", "Seal", "Winding"]));
  });

  test("in a word that is not known is a doubt, which offers it", async () => {
    const text = named("Pump,Hours,Cause", "dim");
    const { options } = (await readData(text)).notes.find(isDoubt).choices.find(({ label }) => label.includes("dim"));
    expect((await readData(text, options)).counts.running).toBe(4);
  });
});

test.each([
  ["entry_age,duration,failed"],
  ["Ausfall;Beobachtungsdauer;Eintrittsalter", [2, 1, 0]],
  ["age_at_start,years_observed,event"],
  ["age at purchase\ttime owned\tfailed"],
  ["entry,time_in_service,failed"],
])("a duration beside an entry age, in %j, is a doubt that one choice settles", async (header, order) => {
  const text = twin("entry-plus-duration-a.csv", header, order);
  const { options } = (await readData(text)).notes
    .find(isDoubt)
    .choices.find(({ label }) => /counts from the age/.test(label));
  const { data, notes } = await readData(text, options);
  expect(shorthand(data)).toMatch(/^0.7>4.1 0.2>12\+ /);
  expect(notes.filter(isDoubt)).toEqual([]);
});

describe("right truncation", () => {
  test.each([
    ["time,status,right_truncation"],
    ["t,d,rtrunc"],
    ["Zeit;Status;Trunkierung"],
    ["trunc_time,delay", [2, 0]],
    ["time,event,tr"],
  ])("in %j is refused by name", async (header, order) => {
    expect((await faultOf(twin("right-truncated.csv", header, order))).message).toMatch(/right truncation/);
  });

  test("under a name that says nothing is pointed out", async () => {
    const { notes } = await readData(twin("right-truncated.csv", "time,status,cutoff"));
    expect(notes.find(isWeak).message).toMatch(/“cutoff”.*right-truncated/);
  });
});

describe("the date up to which units were watched", () => {
  test("cuts every unit, and a note says so", async () => {
    const { counts, data, notes } = await readData(file("as-of-before-failures-a.csv"), { asOf: "2023-06-30" });
    expect(counts).toMatchObject({ failed: 4, running: 10 });
    // 23 February 2022 to 30 June 2023.
    expect([data.time[4], data.status[4]]).toEqual([492, 0]);
    expect(notes.find(({ code }) => code === "as-of").message).toMatch(/failed later \(5\)/);
  });

  test("keeps a failure on that day, and leaves out a unit that started later", async () => {
    const text = "Beginn;Ende;Ausfall\n2020-01-01;2020-01-31 12:00;1\n2020-01-01;2020-03-01;0\n2020-02-05;2020-02-09;1";
    expect(shorthand((await readData(text, { asOf: "2020-01-31" })).data)).toBe("30.5 30+");
  });

  test("is offered where the file shows it", async () => {
    const rows = ["01,2020-02-01,0", "02,2020-02-01,0", "03,2020-02-01,0", "01,2020-01-09,1", "01,2020-05-01,1"];
    const { notes } = await readData(`start,end,failed\n${rows.map((row) => `2020-01-${row}`).join("\n")}`);
    expect(notes.find(isDoubt).choices[0].options).toEqual({ asOf: "2020-02-01" });
  });
});
