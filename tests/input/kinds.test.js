// Each kind of row: its sample file, small tables whose reading can be checked by eye, and the options that name it.
import { describe, expect, test } from "vitest";
import { isDoubt, isWeak, readData } from "../../web/input/index.ts";
import { answersTo, dataFile, faultOf, reads, rowsOf, shorthand } from "./reading.js";

const samples = JSON.parse(dataFile("rows/expected.json"));
const tally = (values, counts) =>
  values.reduce(
    (sums, value, row) => (value ? Object.assign(sums, { [value]: (sums[value] ?? 0) + (counts?.[row] ?? 1) }) : sums),
    {},
  );

/** The results that so many answers can lead to. A doubt's choices are answers too. */
async function readings(source, options, answers) {
  const outcome = await readData(source, options).catch((error) => error);
  const choices =
    answers > 0 ? (outcome.choices ?? outcome.notes?.filter(isWeak).flatMap((note) => note.choices ?? []) ?? []) : [];
  const later = await Promise.all(choices.map((choice) => readings(source, choice.options, answers - 1)));
  return [...(outcome.data ? [outcome] : []), ...later.flat()];
}

/** The censored Weibull likelihood's slope in the log of the scale, over the failures: 0 at the reference's estimate. */
function scaleScore({ time, status, lower = time, upper, entry, count }, { shape, scale }) {
  const hazard = (age) => (age / scale) ** shape;
  let [slope, failures] = [0, 0];
  for (const [row, from] of lower.entries()) {
    const [to, units] = [upper?.[row] ?? (status[row] ? from : Infinity), count?.[row] ?? 1];
    const [a, b] = [hazard(from), hazard(to)];
    const term = to === from ? a - 1 : to === Infinity ? a : a - (b - a) / Math.expm1(b - a);
    slope += units * (term - hazard(entry?.[row] ?? 0));
    failures += to < Infinity ? units : 0;
  }
  return slope / failures;
}

describe("the sample of each kind", () => {
  test.each(samples.filter(({ refusal }) => refusal))("$file is refused by name", async ({ file, refusal }) => {
    expect((await faultOf(dataFile(`rows/${file}`))).message).toMatch(new RegExp(refusal, "i"));
  });

  test.each(samples.filter(({ refusal }) => !refusal))("$file: $right", async (sample) => {
    const { file, options = {}, failed = sample.about?.failed, running, reference, systems } = sample;
    const source = dataFile(`rows/${file}`);
    const isRight = ({ counts, data }) =>
      counts.failed === (failed ?? counts.failed) &&
      counts.running === (running ?? counts.running) &&
      new Set(data.system).size === (systems ?? 0) &&
      (!reference || Math.abs(scaleScore(data, reference.weibull)) < 1e-4);
    const [first] = await readings(source, options, 0);
    // What is read with no question is right, or says that it may not be.
    if (first && !isRight(first)) expect(first.notes.some(isDoubt)).toBe(true);
    const { data, notes, schema } = (await readings(source, options, 2)).find(isRight);
    if ("modes" in sample) expect(data.mode ? tally(data.mode) : null).toEqual(sample.modes);
    if (sample.groups) expect(tally(data.covariates.group, data.count)).toEqual(sample.groups);
    if (sample.category) expect(data.covariates[sample.category][0]).toBeTypeOf("string");
    if (sample.doubts === 0) expect(notes.filter(isDoubt)).toEqual([]);
    if (sample.rate) {
      const lived = data.lower.reduce((sum, age, row) => sum + data.count[row] * (age - data.entry[row]), 0);
      expect(failed / lived / sample.rate).toBeCloseTo(1, 1);
    }
    expect((await readData(source, { schema: JSON.parse(JSON.stringify(schema)) })).data).toEqual(data);
  });
});

describe("records of a unit", () => {
  reads([
    ["id,month,event\nA,1,0\nA,2,0\nA,3,1\nB,1,0\nB,2,0\nC,1,0\nC,4,1", "3 2+ 4"],
    ["engine,cycles\n1,1\n1,2\n1,3\n2,1\n2,2\n3,1\n3,2", "3 2 2"],
    [
      "date,serial_number,failure\n2024-01-01,A,0\n2024-01-01,B,0\n2024-01-05,A,1\n2024-01-05,B,0\n2024-01-09,B,0",
      "4 8+",
    ],
    ["pump,hours,failed\nA,9,1\nA,5,1\nA,20,0\nB,7,0\nB,3,0", "5 7+", { rows: "record" }],
    // Two eyes of a patient, and parts of one machine, are units of their own.
    ["id,time,status\n1,9,1\n1,20,0\n2,30,0\n2,30,0\n3,5,1\n3,4,1", "9 20+ 30+ 30+ 5 4"],
  ]);

  test("a covariate has the first value that its unit shows", async () => {
    const text = "id,month,event,weight\nA,1,0,\nA,2,1,70\nB,1,0,80\nB,2,0,85\nC,1,0,60\nC,4,1,";
    expect((await readData(text)).data.covariates).toEqual({ weight: [70, 80, 60] });
  });
});

describe("counts at an age", () => {
  reads([
    ["Year,At risk,Failed\n1,100,10\n2,85,5\n3,80,4\n4,70,3", "0..1x10 1+x5 1..2x5 2..3x4 3+x6 3..4x3 4+x67"],
    [
      "time,n.risk,n.event,survival,lower 95% CI,upper 95% CI\n5,9,1,0.89,0.7,1\n8,7,2,0.63,0.4,1\n13,4,1,0.48,0.2,1",
      "5 5+ 8x2 8+ 13 13+x3",
    ],
    [
      "Hours,Inspected,Failed\n10,20,1\n20,25,5",
      "0..10 10+x19 0..20x5 20+x20",
      { columns: { Inspected: "count", Failed: "failureCount" } },
    ],
    [
      "Day,State,A,B\n2,Dead,1,0\n2,Alive,9,10\n5,Dead,3,2\n5,Alive,6,8\n9,Dead,4,1\n9,Alive,2,7",
      "0..2 2..5x3 5..9x4 9+x2 2..5x2 5..9 9+x7",
    ],
  ]);

  test("an exposure in days beside ages in years, and a rate beside an exposure, give the same rows", async () => {
    const rows = await rowsOf("Age (years),Deaths,Person-years\n60,2,100\n61,6,200");
    expect(await rowsOf("Age (years),Deaths,Person-days\n60,2,36525\n61,6,73050")).toBe(rows);
    expect(await rowsOf("Age,Rate per 1000,Person-years\n60,20,100\n61,30,200")).toBe(rows);
  });

  test("blocks under their names are groups", async () => {
    const { data } = await readData("Placebo\nweeks,status\n3,1\n5,1\n\nDrug\nweeks,status\n8,1\n9,0");
    expect([shorthand(data), data.covariates.group]).toEqual(["3 5 8 9+", ["Placebo", "Placebo", "Drug", "Drug"]]);
  });

  test("a table of counts is asked about however long it is", async () => {
    for (const length of [40, 41, 200]) {
      const rows = Array.from({ length }, (_, row) => `${10 * (row + 1)},${1 + (row % 2)},${1 + ((7 * row) % 9)}`);
      expect((await faultOf(`hours,status,kpl\n${rows.join("\n")}`)).code).toBe("ambiguous-count");
    }
  });
});

describe("the number still there", () => {
  const cohorts = "0..1x20 1..2x10 2..3x5 3+x65 0..1x50 1..2x20 2+x130 0..1x10 1+x40";
  reads([
    ["Week,Alive\n0,20\n1,18\n3,18\n4,11\n8,6", "0..1x2 3..4x7 4..8x5 8+x6"],
    ["Week,Alive,Removed\n0,20,0\n1,18,0\n3,15,2\n4,11,0", "0..1x2 1..3 3+x2 3..4x4 4+x11"],
    ["Age,Survivors\n60,90\n70,70\n80,40\n90,10", "60>60..70x20 60>70..80x30 60>80..90x30 60>90+x10"],
    ["Cohort,0,1,2,3\nJan,100,80,70,65\nFeb,200,150,130,\nMar,50,40,,", cohorts],
    ["Cohort,Users,Month 1,Month 2,Month 3\nJan,100,80,70,65\nFeb,200,150,130,\nMar,50,40,,", cohorts],
    ["Cohort,Users,M0,M1,M2,M3\nJan,100,100%,80%,70%,65%\nFeb,200,100%,75%,65%,\nMar,50,100%,80%,,", cohorts],
    ["Cohort,Jan,Feb,Mar,Apr\nJan,100,80,70,65\nFeb,,200,150,130\nMar,,,50,40", cohorts],
    ["Age,qx\n0,0.1\n1,0.2\n2,0.5", "0..1x100 1..2x180 2..3x360 3+x360", { population: 1000 }],
    ["x,lx\n0,100000\n1,90000\n2,72000\n3,36000", "0..1x100 1..2x180 2..3x360 3+x360", { population: 1000 }],
  ]);

  test("a number that rises is refused by its line", async () => {
    expect(await faultOf("Week,Alive\n0,20\n1,18\n2,19\n3,9", { rows: "survivors" })).toMatchObject({
      line: 4,
      message: /rises/,
    });
  });
});

describe("a published curve", () => {
  /** Kaplan and Meier's estimate just after each age. */
  const survivalAt = (rows, age) =>
    [...new Set(rows.filter(([time, failed]) => failed && time <= age).map(([time]) => time))].reduce((share, time) => {
      const units = (test) => rows.reduce((sum, row) => sum + (test(row) ? (row[2] ?? 1) : 0), 0);
      return share * (1 - units(([at, failed]) => failed && at === time) / units(([at]) => at >= time));
    }, 1);
  /** Weibull lives at even probabilities, censored at ages spread evenly up to 60. */
  const arm = (size, scale) =>
    Array.from({ length: size }, (_, k) => {
      const [life, watched] = [scale * (-Math.log((k + 0.5) / size)) ** 0.8, 60 * ((k * 0.618_034 + 0.3) % 1)];
      return [Math.min(life, watched), life < watched];
    });
  const arms = { Control: arm(300, 20), Drug: arm(280, 35) };
  const ages = Array.from({ length: 97 }, (_, k) => k / 2);
  const atRisk = (rows, age) => (age % 6 === 0 ? rows.filter(([time]) => time > age).length : "");
  const long = Object.entries(arms).flatMap(([name, rows]) =>
    ages.map((age) => [name, age, survivalAt(rows, age).toFixed(3), atRisk(rows, age)]),
  );

  test("gives back each arm's patients, its events within 4% and its curve within 0.01", async () => {
    const { data, points, notes } = await readData(`Arm,Months,Survival,At risk\n${long.join("\n")}`);
    expect([points.map(({ name }) => name), notes.filter(isDoubt).map(({ code }) => code)]).toEqual([
      Object.keys(arms),
      ["rebuilt"],
    ]);
    for (const [name, truth] of Object.entries(arms)) {
      const rows = data.time
        .map((time, row) => [time, data.status[row], data.count[row]])
        .filter((_, row) => data.covariates.Arm[row] === name);
      const units = (test) => rows.reduce((sum, row) => sum + (test(row) ? row[2] : 0), 0);
      expect(units(() => true)).toBe(truth.length);
      expect(
        Math.abs(units(([, failed]) => failed) / truth.filter(([time, failed]) => failed && time <= 48).length - 1),
      ).toBeLessThan(0.04);
      expect(Math.max(...ages.map((age) => Math.abs(survivalAt(rows, age) - survivalAt(truth, age))))).toBeLessThan(
        0.01,
      );
    }
  });

  test("asks for each arm's numbers at risk, and takes them as they are typed", async () => {
    const text = `Arm,Months,Survival\n${long.map((row) => row.slice(0, 3)).join("\n")}`;
    expect(await faultOf(text)).toMatchObject({ code: "needs-at-risk", arms: ["Control", "Drug"] });
    const typed = Object.values(arms).map((rows) =>
      ages.flatMap((age) => (age % 6 ? [] : `${age}: ${atRisk(rows, age)}`)).join(", "),
    );
    expect(await rowsOf(text, { atRisk: typed })).toBe(await rowsOf(`Arm,Months,Survival,At risk\n${long.join("\n")}`));
    expect((await faultOf(text, { atRisk: ["0: 300, 6: 310", typed[1]] })).message).toMatch(/for Control must fall/);
  });
});

describe("events in a machine's history", () => {
  const event = { rows: "event" };
  reads([
    ["Hours between failures\n10\n5\n7", "10 10>15 15>22", event],
    ["id,age,status\nA,10,1\nA,30,1\nA,50,0\nB,40,0", "10 10>30 30>50+ 40+", event],
    [
      "Machine,Date\nA,2024-01-21\nA,2024-01-01\nA,2024-01-11\nB,2024-01-06",
      "10 10>20 20>30+ 25+",
      { ...event, asOf: "2024-01-31" },
    ],
    [
      "Machine,Installed,Repaired on\nA,2024-01-01,2024-01-11\nA,2024-01-01,2024-01-31",
      "10 10>30",
      { ...event, watchedTo: "last" },
    ],
  ]);

  test("keep their machines, and an age that goes back is refused by its line", async () => {
    expect((await readData("id,age\nA,10\nB,5\nA,30", event)).data.system).toEqual(["A", "A", "B"]);
    expect((await faultOf("id,age\nA,10\nA,30\nA,20", event)).line).toBe(4);
  });
});

describe("tables that resemble another kind", () => {
  const weeks =
    "Strain,Day,Alive,Dead,Missing\nA,2,39,10,1\nB,2,42,8,0\nA,4,27,11,1\nB,4,37,5,0\nA,6,26,1,0\nB,6,29,8,0";
  test.each([
    ["a running number alive, by group", weeks, "counts", 43, 57],
    [
      "numbers left beside their percentages",
      "Week,Subscribers,% retained\n0,200,100\n1,190,95\n2,151,75.5\n3,140,70",
      "survivors",
      60,
      140,
    ],
    ["lapses of policies in force", "Year,In force,Lapses\n1,1500,180\n2,1308,157\n3,1140,137", "counts", 474, 1026],
    ["thousands in a count", 'Hours,Status,Count\n10,failed,3\n20,running,"2,400"', "unit", 3, 2400],
    [
      "a falling stress",
      "Cycles,Strain amplitude\n144,0.9\n217,0.76\n341,0.65\n389,0.55\n510,0.4\n900,0.3",
      "unit",
      6,
      0,
    ],
    ["a dose called exposure", "time,deaths,exposure\n7,1,35\n9,1,66\n9,0,338\n27,1,162\n12,0,40", "unit", 3, 2],
    ["causes beside bounds", "lower,upper,cause\n1,2,death\n2,3,progression\n4,,", "unit", 2, 1],
    [
      "samples of patients",
      "Lesion,MRN,Months,Died\n1,71,37.7,1\n1,72,13.7,0\n2,72,13.7,0\n1,73,19.4,1\n2,73,19.4,1",
      "record",
      2,
      1,
    ],
  ])("%s", async (_, text, rows, failed, running) => {
    const { schema, counts } = await readData(text);
    expect([schema.rows, counts.failed, counts.running]).toEqual([rows, failed, running]);
  });

  test("a spoiled number at risk is named by its line", async () => {
    const text = "Year,At risk,Deaths\n1,NaN,18\n2,130,15\n3,114,13\n4,97,11\n5,80,4";
    expect((await faultOf(text)).message).toMatch(/^Line 2: the count is missing/);
  });

  test("a curve is the same with decimal commas", async () => {
    const text = "Months;At risk;Survival\n0;300;1.000\n3;;0.905\n6;246;0.819\n9;;0.741\n12;190;0.670";
    const [comma, point] = await Promise.all([readData(text.replaceAll(".", ",")), readData(text)]);
    expect([comma.counts.failed > 90, comma.data]).toEqual([true, point.data]);
  });
});

describe("the choices of the import sheet", () => {
  const text = "days,status,site,age\n7,1,1,50\n9,0,2,61\n12,1,3,70\n20,1,1,44";
  reads([
    [text, "9+ 12", { where: { age: ">= 61" } }],
    [text, "9+ 12", { where: { site: "!=1" } }],
    [text, "7 9+", { where: { age: ">=50 & <70" } }],
    [
      "days,status,sold\n7,1,2019-03-01\n9,0,2018-12-31",
      "7",
      { where: { sold: ">=2019-01-01" }, columns: { days: "time" } },
    ],
    ["days,band\n7,>60\n9,<60", "7", { where: { band: ">60" } }],
  ]);

  test("any column can be a category, or be cut in two", async () => {
    const { covariates } = (await readData(text, { columns: { site: "category" }, cuts: { age: 61 } })).data;
    expect(covariates).toEqual({ site: ["1", "2", "3", "1"], age: ["up to 61", "up to 61", "over 61", "up to 61"] });
  });

  test("rows that are none of these, and roles that do not fit the rows, are refused by name", async () => {
    expect((await faultOf(text, { rows: "none" })).code).toBe("no-lifetimes");
    expect((await faultOf(text, { rows: "unit", columns: { age: "survival" } })).message).toMatch(
      /“age” cannot have the role/,
    );
    expect((await faultOf("Pump,Hours,Failures\nP1,940,5\nP2,157,1\nP3,629,14")).message).toMatch(
      /totals with no ages/,
    );
  });

  test.each([
    ["Pump,Hours,Mode\nP001,2382,Seal\nP002,90,Shaft", "The unit on line 2 ran 2,382 hours, then failed (Seal)."],
    ["Serial,Hours,Mode\nP001,2382,Seal\nP002,90,Shaft", "P001 ran 2,382 hours, then failed (Seal)."],
    ["74+, 7", "Unit 1 ran to age 74, and was still running."],
    ["Month,Failures,Suspensions\n1,9,0\n2,5,1\n3,4,0\n4,2,7", "Line 2: 9 units failed between 0 and 1 month."],
    [
      "Age (years),Deaths,Exposure\n60,2,100\n61,6,200",
      "From age 60 to 61 years, 2 failed in 100 years of time at risk.",
    ],
  ])("%j is read back as %j", async (table, sentence) =>
    expect((await readData(table)).readback[0].message).toBe(sentence),
  );
});

describe("weak evidence settles nothing", () => {
  test.each(["Stopped working", "Lost pressure", "Passed away", "No longer running", "Removed before failure"])(
    "the status %j is asked about",
    async (phrase) =>
      expect(await answersTo(`Hours,Status\n7,Failed\n9,Running\n12,${phrase}`)).toEqual(
        expect.arrayContaining(["7 9+ 12", "7 9+ 12+"]),
      ),
  );
  reads([
    [
      "Hours,Status\n7,Bearing failure\n9,Still running OK\n12,Lost to follow-up\n15,Died of disease\n20,Alive with disease",
      "7 9+ 12+ 15 20+",
    ],
    ["Installed,Failed on\n45300,45322\n45310,45400", "22 90"],
    ["Time (min)\n1:30:00\n0:45:30", "90 45.5"],
    ["Time (days)\n36:00:00+\n12:00:00", "1.5+ 0.5"],
  ]);

  test.each(["l20\n130\n95", "O.5\n1.5\n2", "`120\n130\n95"])("the first number of %j is no header", async (text) => {
    expect(await faultOf(text)).toMatchObject({ code: "bad-number", line: 1 });
  });

  test("a time that is only the last column left is a guess, and row numbers are none", async () => {
    expect((await readData("Lot,SPAN\nA,7\nB,9\nC,4")).notes.some(isWeak)).toBe(true);
    expect((await faultOf(",date\n1,1851.2\n2,1851.6\n3,1852.9")).code).toBe("no-time-column");
  });

  test("leaving out rows that are mostly of one state is a doubt", async () => {
    const doubts = async (...bad) => {
      const rows = Array.from({ length: 40 }, (_, row) => `${row + 1.5},${row % 2}`);
      const { notes } = await readData(`time,status\n${[...rows, ...bad.map((state) => `?,${state}`)].join("\n")}`, {
        skipBadRows: true,
      });
      return notes.filter(isDoubt).map(({ message }) => message);
    };
    expect(await doubts(1, 1, 1, 1)).toEqual([expect.stringMatching(/4 failed, so the rate may seem too low/)]);
    expect(await doubts(0, 0, 0, 0)).toEqual([expect.stringMatching(/too high/)]);
    expect(await doubts(0, 1, 0, 1)).toEqual([]);
  });
});
