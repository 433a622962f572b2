// Files that look like one thing and are another.
import { describe, expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";
import { answersTo, faultOf, reads, rowsOf } from "./reading.js";

const asks = (cases) =>
  test.each(cases)("%j may be %j", async (text, answers) => {
    expect(await answersTo(text)).toEqual(expect.arrayContaining(answers));
  });
const refuses = (cases) =>
  test.each(cases)("%j is refused: %s", async (text, cause) => expect((await faultOf(text)).message).toMatch(cause));
const noteCodes = async (text) => (await readData(text)).notes.map(({ code }) => code);

describe("a legend overturns the usual codes, wherever it stands", () => {
  reads([
    ["time,status\n12,0\n30,1\nNote: 0 = dead and 1 = alive", "12 30+"],
    ["time,status\n12,0\n30,1\n0 = dead, 1 = alive", "12 30+"],
    ["time,status\n# 0 = dead, 1 = alive\n12,0\n30,1", "12 30+"],
    ["time,status,,Key\n12,0,,0 = dead\n30,1,,1 = alive\n8,0,,", "12 30+ 8"],
    ["Status 0: dead, 1: alive\ntime,status\n12,0\n30,1", "12 30+"],
    ["time,status\n12,1\n30,0\nSource: 1 = hospital records only", "12 30+"],
    ["Survival in months († = died)\n12†, 30, 8†", "12 30+ 8"],
    ["Hours (* = failed)\n12*\n30", "12 30+"],
    ["Hours\n12*\n30\n* denotes a failure", "12 30+"],
    ["Times (* = failed, + = running)\n12*, 30+, 8", "12 30+ 8"],
    ["Months (* = died of other causes)\n12*\n30", "12+ 30"],
  ]);
});

describe("the status is not overlooked, nor taken from another column", () => {
  reads([
    ["Probe;Lastwechsel;Durchläufer\n1;125000;nein\n2;2000000;ja", "125000 2000000+"],
    ["No,稼働時間,状態\n1,120,故障\n2,300,打切り\n3,80,故障", "120 300+ 80"],
    ["eye,time\nleft,7\nright,9", "7 9"],
    ["time,Censoring type\n7,left\n9,right", "0..7 9+"],
    ["time,Donor\n7,living\n9,deceased", "7 9"],
  ]);
  asks([
    ["time,Event\n7,Y\n9,N\n8,NE", ["7 9+ 8", "7 9+ 8+"]],
    ["Hours,Comment\n12,seal leak\n40,DNF\n8,noise\n40,DNF", ["12 40+ 8 40+", "12 40 8 40"]],
  ]);
});

describe("dates", () => {
  test("bare years under a date's name give years", async () => {
    const { data, unit } = await readData("Date installed,Date failed\n1990,2001\n1995.5,1999");
    expect([data.time, unit]).toEqual([[11, 3.5], "years"]);
  });
  refuses([
    ["Start date,End date\n201911,202002\n201905,201908", /“201911” is not a date/],
    ["Born,Died\n13/02/45,14/03/2020", /Write earlier years of birth in full/],
    ["Start date,End date\n191130,200201\n190501,190801", /“191130” is not a date/],
    ["Start,End\n2020-01-01,2020-01-13\n1998,2020-01-05\n2020-01-01,2020-01-09", /“1998” is not a date/],
  ]);
  asks([
    ["Installed,Failure date\n2020-01-01,2020-01-13\n2020-01-03,2099-12-31", ["12 10+"]],
    ["Installed,Failure date\n2020-01-01,2020-01-13\n2020-01-03,9999-12-31", ["12 10+"]],
    ["Installed,Failed on,Downtime (h)\n2020-01-01,2020-01-13,4\n2020-01-01,2020-01-31,7", ["12 30", "4 7"]],
    ["Sold,Returned,Warranty (months)\n2020-01-01,2020-01-13,24\n2020-01-01,2020-01-31,36", ["12 30"]],
  ]);
  reads([
    ["Start;End\n45322;2024-02-02\n45300;2024-02-02", "2 24"],
    ["Installed,Removed,Operating hours\n2020-01-01,2020-03-01,700\n2020-01-01,2020-06-01,900", "700 900"],
    ["Diagnosis,Last contact,Months\n01/02/2020,01/08/2020,6\n01/02/2020,01/02/2021,12", "6 12"],
    ["Diagnosis,Last contact,Days to remission\n2020-01-01,2020-03-08,8\n2020-01-01,2020-04-10,10", "8 10"],
  ]);
});

describe("every unit of a life table counts once", () => {
  asks([
    ["Hours,Seal failures,Shaft failures,Suspensions\n10,2,3,0\n20,4,0,1", ["10x5 20x4 20+", "10x2 20x4 20+"]],
    ["Interval,Died,Lost,Withdrawn\n0-1,5,2,4\n1-2,10,3,6", ["0..1x5 1+x6 1..2x10 2+x9"]],
    ["Day,Deaths control,Deaths treated\n1,2,3\n2,4,0\n3,7,5", ["1x5 2x4 3x12"]],
    ["Months in service,Returns\n1,12\n2,30\n3,22", ["1x12 2x30 3x22", "1 2 3"]],
    ["Lifetime (h),f\n10-20,12\n20-30,30\n30-40,22", ["10..20x12 20..30x30 30..40x22"]],
  ]);
  reads([
    ["Month,At risk,Deaths,Withdrawn\n1,100,5,2\n2,93,10,3\n3,80,30,1", "1x5 1+x2 2x10 2+x3 3x30 3+x50"],
    ["Hours,Failures,Survivors\n10,5,95\n20,10,85\n30,30,55", "10x5 20x10 30x30 30+x55"],
    ["Hours,No. of lamps\n100,12\n200,30", "100x12 200x30"],
    ["Row Labels,Count of Serial\n100,3\n200,5\nGrand Total,8", "100x3 200x5"],
    ["Month,At risk,Deaths,Withdrawn\n1,20,5,2\n2,13,4,3\n3,6,2,4", "1x5 1+x2 2x4 2+x3 3x2 3+x4"],
    ["Hours,Failures,Suspensions\n10,1,7\n20,1,7\n30,1,7", "10 10+x7 20 20+x7 30 30+x7"],
  ]);
  refuses([
    ["Hours,Passed,Failed\n100,19,1\n500,17,3\n900,11,9", /units left at each time/],
    ["Hours,N,Failed\n100,20,1\n500,20,3\n900,20,9", /would go uncounted/],
    ["Failure times,Suspension times,Number suspended\n12,100,5\n30,,", /Number suspended/],
  ]);
  test("units that only a footnote tells of, and units with several rows, are pointed out", async () => {
    expect(await noteCodes("Hours\n12\n30\nThe other units survived the test")).toContain("uncounted");
    expect(await noteCodes("id,month,event\n1,1,0\n1,2,1\n2,1,0")).toContain("repeated-units");
    expect(await noteCodes("id,month,event\n1,1,0\n4,2,1\n2,1,0")).not.toContain("repeated-units");
  });
});

describe("a summary is no unit", () => {
  reads([
    ["Unit,Hours\nA,12\nB,30\nAverage life,21\nStd. deviation,12.7", "12 30"],
    ["Unit,Hours\nA1,12\nA2,30\n\nBeta,1.8\nEta,23.1", "12 30"],
    ["Name,Hours\nAlpha,5\nBeta,7", "5 7"],
    ["Lot,Hours,Failed\nA,12,1\nA,30,0\nA Total,42,1\nB,8,1\nB,9,1\nB Total,17,2\nGrand Total,59,3", "12 30+ 8 9"],
    ["surgery,time,status\npartial,5,1\nsubtotal,9,1\nsubtotal,14,2", "5+ 9+ 14"],
  ]);
});

describe("lists", () => {
  reads([
    ["x <- c(7,34,42)", "7 34 42"],
    ["Control: 1,3,5\nTreated: 2, 4, 8", "1 3 5 2 4 8"],
    ["time <- c(12, 34, 56) # 3 pumps", "12 34 56"],
    ["Low: 7, 9\nHigh: 34, 50", "7 9 34 50"],
    ["Hours\n+1.2E+03\n+3.4E+03", "1200 3400"],
  ]);
  refuses([
    ["time <- c(1.2, 3.4, 5.6) * 1000", /not a number/],
    ["12(3) 30(2) 41", /not a number/],
    ["Hours\t100\t200\t300\nFailures\t3\t5\t8", /Line 2: “Failures” does not seem to list lifetimes/],
    ["Failures: 12, 30, 45\nUnits on test: 20", /Line 2: “Units on test”/],
    ["left <- c(1,3,5)\nright <- c(2,4,8)", /Line 2: “right”/],
    ["c(10:15)", /Line 1: “10:15” stands for several values in R/],
    ["seq(10, 50, 10)", /“seq\(10, 50, 10\)” stands for several/],
    ["x <- rep(10, 5)", /“rep\(10, 5\)” stands for several/],
    ["12\n30\n44\nSurvivors: 15", /Line 4: .*“Survivors: 15” is not a number/],
    ["x <- 10:15", /stands for several values in R/],
    ["a <- c(3, 4, 5)\nb <- c(7,10:15, 20)", /Line 2: “10:15” stands for several values in R/],
    ["Duration (s)\n45\n1:30", /Line 3: .*not in seconds/],
  ]);
  test("lists are put together all the same if the layout is given", async () => {
    expect(await rowsOf("Hours: 100, 200\nFailures: 3, 5", { layout: "list" })).toBe("100 200 3 5");
  });
});
