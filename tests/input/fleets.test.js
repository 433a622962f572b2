// When units entered service, and the histories of repaired machines.
import { describe, expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";
import { sourceOfData } from "../../web/ui/state/table.ts";
import { answersTo, dataFile, faultOf, reads, shorthand } from "./reading.js";

const day = (date) => Date.parse(date) / 864e5;
const startsOf = async (text, options) => {
  const { data, unit } = await readData(text, options);
  return [data.start && [...new Set(data.start)], unit];
};
const JANUARY_2024 = 54 * 12;

describe("each unit's start", () => {
  test.each([
    [
      "two dates",
      "Installed,Failed on\n2020-01-05,2021-01-01\n2020-03-01,2020-07-01",
      [day("2020-01-05"), day("2020-03-01")],
      "days",
    ],
    ["a date beside weeks", "Installed,Weeks\n1970-01-08,30\n1970-01-15,40", [1, 2], "weeks"],
    ["years", "Date installed,Date failed\n1990,1999\n1985,2003", [20, 15], "years"],
    ["a date beside hours of use", "Installed,Hours\n2020-01-05,30\n2020-03-01,40", undefined, "hours"],
    ["dates that could be either way round", "Installed,Days\n01/02/2020,30\n03/04/2020,40", undefined, "days"],
    ["dates with a gap", "Installed,Days\n2020-01-05,30\n,40\n2020-01-07,45", undefined, "days"],
    [
      "returns from the month of shipment",
      "Month,Shipped,2024-01,2024-02,2024-03\n2024-01,100,1,2,3\n2024-02,100,,2,1\n2024-03,100,,,4",
      [0, 1, 2].map((k) => JANUARY_2024 + k),
      "months",
    ],
    [
      "returns from the month after",
      "Month,Shipped,Feb-24,Mar-24,Apr-24\nJan-24,100,1,2,3\nFeb-24,100,,2,1\nMar-24,100,,,4",
      [0.9, 1.9, 2.9].map((k) => JANUARY_2024 + k),
      "months",
    ],
    [
      "returns by age",
      "Ship month,Shipped,1,2,3\nJan-24,100,1,2,3\nFeb-24,100,2,1,\nMar-24,100,4,,",
      [0, 1, 2].map((k) => JANUARY_2024 + k),
      "months",
    ],
    [
      "quarters",
      "Quarter,Shipped,1,2,3\n2024Q1,100,1,2,3\n2024Q2,100,2,1,\n2024Q3,100,4,,",
      [0, 1, 2].map((k) => JANUARY_2024 / 3 + k),
      "quarters",
    ],
    [
      "months that are a quarter apart",
      "Month,Shipped,1,2,3\n2024-01,100,1,2,3\n2024-04,100,2,1,\n2024-07,100,4,,",
      [0, 1, 2].map((k) => JANUARY_2024 / 3 + k),
      "quarters",
    ],
    [
      "numbered weeks",
      "Week,Shipped,1,2,3\n2024-W10,100,1,2,3\n2024-W11,100,2,1,\n2024-W12,100,4,,",
      ["04", "11", "18"].map((monday) => day(`2024-03-${monday}`) / 7),
      "weeks",
    ],
    [
      "lots with no dates, newest first",
      "Lot,Shipped,1,2,3\nE,100,1,,\nD,100,3,2,\nC,100,1,4,1\nB,100,2,1,3\nA,100,5,2,1",
      [4, 3, 2, 1, 0],
      undefined,
    ],
  ])("from %s", async (_, text, starts, unit) => expect(await startsOf(text)).toEqual([starts, unit]));

  test("from a retention triangle, whose labels show that its ages are months", async () => {
    const [starts, unit] = await startsOf(dataFile("rows/retention-triangle-a.csv"));
    expect([starts, unit]).toEqual([starts.map((_, row) => JANUARY_2024 + 12 + row), "months"]);
  });
});

test("starts come back from the table that a link holds, also once it is edited", async () => {
  for (const data of [
    { time: [30, 45.5, 60], status: [1, 0, 1], start: [18262, 18300, 19000] },
    { lower: [0, 1, 2], upper: [1, 2, Infinity], count: [1, 2, 50], start: [648.9, 648.9, 649.9] },
  ]) {
    const { text, schema, options } = sourceOfData(data);
    for (const how of [{ schema }, options]) expect((await readData(text, how)).data).toEqual(data);
  }
});

describe("a history of repairs", () => {
  const event = { rows: "event" };
  const dated = { ...event, asOf: "2024-01-31" };
  const spells = "Press,Start,Stop,Failed\nA,0,5,1\nA,5,9,1\nA,9,12,0\nB,0,7,1\nB,7,12,0\nC,0,11,0";
  reads([
    ["Asset,Installed,Repaired\nA,2024-01-01,2024-01-11\nB,2024-01-06,", "10 10>30+ 25+", dated],
    ["Asset,Started,Stopped,Failed\nA,2024-01-01,2024-01-11,1\nA,2024-01-13,2024-01-21,0", "10 12>20+", event],
    ["Machine,Hours\nA,10\nB,5\nA,30", "10 10>30 30>50+ 5 5>50+", { ...event, watchedTo: 50 }],
    ["900\n200\n400\n100\n50", "900 900>1100 1100>1500 1500>1600 1600>1650", event],
    ["10, 30, 35", "10 10>30 30>35", { ...event, layout: "list" }],
    ["id,age,status\nA,10,0\nA,20,0\nA,30,1\nA,40,0", "10+ 10>20+ 20>30 30>40+", event],
    ["Asset,Date\nA,2024-01-01\nA,2024-01-01\nA,2024-01-11", "10 10>30+", dated],
    [spells, "5 7 11+", { firstOnly: true }],
    [
      "Asset,Installed,Repaired,Retired\nA,2024-01-01,2024-01-11,2024-01-21\nB,2024-01-06,2024-01-08,",
      "10 10>20+ 2 2>25+",
      dated,
    ],
    [
      "Asset,Installed,Repaired,Downtime (h)\nA,2024-01-01,2024-01-11,3\nB,2024-01-06,2024-01-08,7",
      "10 10>30+ 2 2>25+",
      dated,
    ],
  ]);

  test("is seen in spells that go on after a failure, whatever their column is called", async () => {
    expect((await readData(spells)).data.system).toEqual([..."AAABBC"]);
    expect((await readData(spells, { firstOnly: true })).data.system).toBeUndefined();
    const groups = "Site,Start,Stop,Failed\nA,0,5,1\nA,2,9,1\nA,3,12,0\nB,0,7,1\nB,1,12,1\nB,4,11,0";
    expect((await readData(groups)).data.system).toBeUndefined();
  });

  test("is offered where the name of a kind of machine comes again", async () => {
    const text = "Pump,Hours\nA,100\nA,450\nB,220\nB,900\nC,80\nC,300";
    const { data, notes } = await readData(text);
    const { choices } = notes.find(({ code }) => code === "repeated-units");
    expect([data.system, Object.keys(data.covariates)]).toEqual([undefined, ["Pump"]]);
    expect((await readData(text, choices[0].options)).data.system).toEqual([..."AABBCC"]);
  });

  test("by dates alone is offered, and then asked when watching ended", async () => {
    const log = "Pump,Date\nA,2024-01-01\nB,2024-01-03\nA,2024-01-11\nB,2024-01-23\nA,2024-01-15";
    const { code, choices } = await faultOf(log, (await faultOf(log)).choices[0].options);
    expect([code, choices.length]).toEqual(["no-end-date", 3]);
    expect((await readData(log, choices[0].options)).data.time).toEqual([10, 14, 22, 20]);
    expect((await readData(log, choices[2].options)).data.time).toEqual([10, 14, 20]);
  });

  test("is asked about where a name comes again in a log of repairs", async () => {
    const { code, choices } = await faultOf(
      "Truck,Odometer,Work order\nA,100,w1\nA,450,w2\nB,220,w3\nB,900,w4\nC,80,w5",
    );
    expect([code, choices.map(({ options }) => options.rows)]).toEqual([
      "ambiguous-rows",
      expect.arrayContaining(["event"]),
    ]);
  });

  test("starts again for a machine that took over another's name", async () => {
    const rows = ["01,2024-01-04", "01,2024-01-08", "11,2024-01-16", "11,2024-01-21"].map((row) => `A,2024-01-${row}`);
    const read = await readData(["Asset,Installed,Repaired", ...rows].join("\n"), dated);
    expect(shorthand(read.data)).toBe("3 3>7 7>10+ 5 5>10 10>20+");
    expect([...new Set(read.data.system)]).toEqual(["A", "A (2)"]);
  });

  test("does not take the days of a repair for the days of running", async () => {
    const jobs = "Asset,Started,Stopped\nA,2024-01-01,2024-01-02\nA,2024-01-11,2024-01-12\nA,2024-01-26,2024-01-27";
    expect(await answersTo(jobs, dated)).toEqual(["10 10>25 25>30+", "1 1 1"]);
  });

  test("is asked when its log began, if that was long after the machines", async () => {
    const log = `Asset,Installed,Repaired${[2, 4, 6, 9].map((date) => `\nA,2023-01-01,2024-01-0${date}`).join("")}`;
    expect(await answersTo(log, dated)).toEqual(
      ["365>", ""].map((entry) => `${entry}366 366>368 368>370 370>373 373>395+`),
    );
  });

  test("offers no way to skip rows where many go back, since the column is then at fault", async () => {
    const { code, message, badRows } = await faultOf("id,age\nA,50\nA,10\nA,20\nB,70\nB,5\nB,30", {
      ...event,
      columns: { age: "time" },
    });
    expect([code, badRows, message]).toEqual(["bad-order", undefined, expect.stringMatching(/So many rows go back/)]);
  });

  test.each([
    ["overlap", "id,start,stop,event\n1,0,5,1\n1,4,9,1\n1,9,12,0", event, /^Line 3: the age 4 is before the age 5/],
    [
      "go backward",
      "Asset,Installed,Repaired\nA,2024-01-10,2024-01-02",
      dated,
      /^Line 2: it ends at 2024-01-02, before its start/,
    ],
    [
      "overlap by their dates",
      "Asset,Started,Stopped\nA,2024-01-01,2024-01-11\nA,2024-01-09,2024-01-21",
      dated,
      /^Line 3: 2024-01-09 is before 2024-01-11/,
    ],
    [
      "follow the end of watching",
      "id,age,status\nA,10,1\nA,20,0\nA,30,1",
      event,
      /^Line 4: the age 30 is after the age 20, when watching/,
    ],
    [
      "follow the date given",
      "Asset,Installed,Repaired\nA,2024-01-01,2024-02-02",
      dated,
      /^Line 2: 2024-02-02 is after 2024-01-31/,
    ],
    [
      "follow the age given",
      "id,age\nA,10\nA,60",
      { ...event, watchedTo: 50 },
      /^Line 3: the age 60 is after the age 50/,
    ],
  ])("whose rows %s is refused by line", async (_, text, options, message) => {
    expect((await faultOf(text, options)).message).toMatch(message);
  });
});

test("a list is doubted for a trend in its order, but not for being sorted or shuffled", async () => {
  const gaps = [900, 1400, 610, 1200, 500, 840, 300, 410, 90, 220, 120, 40, 175, 20, 66];
  const isDoubted = async (text, options) => (await readData(text, options)).notes.some(({ code }) => code === "doubt");
  const lists = [gaps, gaps.toReversed(), gaps.toSorted((a, b) => a - b), gaps.map((_, k) => gaps[(7 * k) % 15])];
  for (const separator of [", ", "\n"])
    expect(await Promise.all(lists.map((list) => isDoubted(list.join(separator))))).toEqual([true, true, false, false]);
  expect(await isDoubted(`Hours\n${gaps.join("\n")}`)).toBe(true);
  expect(await isDoubted(gaps.join(", "), { rows: "unit" })).toBe(false);
});
