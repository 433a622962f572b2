// Links, saved analyses and programs hold a text and its options. A reading that may be right must stay.
import { describe, expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";
import { reads, shorthand } from "./reading.js";

const doubtsIn = ({ notes }) => notes.filter(({ code }) => code === "doubt").map(({ message }) => message);

const doubts = (cases) =>
  test.each(cases)("%j is %s, with the doubt %s", async (text, rows, doubt, options) => {
    const result = await readData(text, options);
    expect(shorthand(result.data)).toBe(rows);
    expect(doubtsIn(result)).toEqual([expect.stringMatching(doubt)]);
  });

describe("a column that may be the status", () => {
  doubts([
    ["Czas [h];Uszkodzenie;Partia\n120;tak;A\n300;nie;B\n80;tak;C", "120 300 80", /could be in “Uszkodzenie”/],
    ["Cycles,Judgement,Load\n12,NG,10\n50,OK,20\n8,NG,30", "12 50 8", /could be in “Judgement”/],
    ["Hours,Load,Kaputt\n12,10,x\n40,20,\n8,30,x", "12 40 8", /could be in “Kaputt”/],
    ["time,Plant\n7,C\n9,D", "7+ 9", /“Plant” was read as the status/],
    ["time,Relapse,OS\n7,0,1\n9,1,0", "7+ 9", /could be in “OS”/],
  ]);
});

describe("a column that may count units", () => {
  doubts([
    ["Hours,Number of batteries\n5,3\n9,4\n20,6", "5 9 20", /Does “Number of batteries” say how many units/],
    ["Hours,Failures,Seal failures,Suspensions\n10,5,3,0\n20,4,0,1", "10x5 20x4 20+", /Only “Failures”/],
    ["Hours,Seal failures,Expected failures\n10,5,3\n20,4,6", "10x5 20x4", /Only “Seal failures”/],
    ["Hours,Tested,Failures,Suspensions\n10,50,2,1\n20,50,3,0", "10x2 10+ 20x3", /44 are counted neither/],
    ["Failure times,Suspension times,No. of failures\n12,,2\n,30,3\n8,,4", "12 30+ 8", /whatever “No. of failures”/],
  ]);
  reads([
    ["Months,Number of nodes\n5,3\n9,0\n20,7", "5 9 20"],
    ["lower,upper,cd4\n0,3,250\n3,6,410\n6,9,330", "0..3 3..6 6..9"],
    ["Hours,Failures,Suspensions\n10,1,3\n20,1,2\n30,1,1", "10 10+x3 20 20+x2 30 30+"],
    ["Hours,N,Failures\n10,12,5\n20,7,4\n30,3,3", "10x5 20x4 30x3"],
    ["Number,Hours,Failures\n101,10,5\n104,20,4\n109,30,3", "10x5 20x4 30x3"],
  ]);
});

describe("times and dates", () => {
  doubts([
    ["Time\n1:30\n2:15:00", "1.5 2.25", /hours and minutes/],
    ["12, +30, 8", "12 30 8", /Only some times start with \+/, { skipBadRows: true }],
    ["Installed,Removed,Days used\n2020-01-01,2020-03-13,40\n2020-01-01,2020-05-31,70", "40 70", /is not the time/],
    [
      "Start date,End date\n18262,2020-01-13\n2020-01-01,2020-01-05",
      "25581 4",
      /1949-12-30. R's would mean 2020-01-01/,
    ],
    ["Born,Died\n13/02/21,13/02/22", "365", /earlier years of birth/],
  ]);
  reads([
    ["Start date,End date\n737791,737803\n737800,737830", "12 30"],
    ["Born,Died\n1899-12-20,1900-01-01", "12"],
    ['c("10:15", "11:30", "12:00")', "10.25 11.5 12"],
  ]);
});

describe("labelled lists", () => {
  doubts([
    ["Failures: 7, 34, 42\nSurvivors: 15", "7 34 42 15+", /Line 2: .*If that is a number of units/],
    ["Failures: 7, 34\n15 survivors", "7 34 15+", /“15 survivors” was read as one unit's time/],
    ["Unit,Hours\nA,12\nB,30\nSurvivors,15", "12 30 15", /Line 4: “Survivors” was read as one unit/],
    ["Lower: 12, 30, 45\nUpper: 40, 8", "12 30 45 40 8", /“Upper” was read as a group's/],
    ["Tested: 12, 30, 45\nControl: 40, 8, 9", "12 30 45 40 8 9", /“Tested” was read as a group's/],
  ]);
});

describe("a swap that says what the legend says does not cancel it", () => {
  const swap = { swap: true };
  doubts([
    ["time,status\n12,0\n30,1\nNote: 0 = dead and 1 = alive", "12 30+", /overturned once/, swap],
    ["Hours (* = failed)\n12*\n30", "12 30+", /overturned once/, swap],
  ]);
  reads([
    ["time,status\n12,0\n30,1\nNote: 1 = dead and 0 = alive", "12 30+", swap],
    ["Status: 0 = dead and 1 = alive\ntime,status\n12,0\n30,1", "12+ 30", swap],
  ]);
});

describe("the legend of another column leaves the status alone", () => {
  reads([
    ["time,status,trt\n12,0,1\n30,1,0\n# Treatment: 1 = active, 0 = placebo", "12+ 30"],
    ["time,status,Kidney\n12,0,1\n30,1,0\n# Kidney: 1 = living; 0 = deceased", "12+ 30"],
    ["Treatment: 1 = active\ntime,status,trt\n12,0,1\n30,1,0", "12+ 30"],
    ["time,status,trt\n12,0,1\n30,1,0\n# Status: 0 = dead; 1 = alive. Arm: 0 = active", "12 30+"],
  ]);
});

test.each([
  "time,status,age\n12,1,50\n30,0,61\n41,1,47",
  "Failures: 7, 34, 42\nSuspensions: 74, 80",
  "Start;End\n45322;2024-02-02\n45300;2024-02-02",
  "Born,Died\n13/02/1921,13/02/2022",
])("%j leaves no doubt", async (text) => expect(doubtsIn(await readData(text))).toEqual([]));
