// Every column is accounted for, and a clean file pays nothing for it.
import { describe, expect, test } from "vitest";
import { isDoubt, readData } from "../../web/input/index.ts";
import { answersTo, faultOf, reads, rowsOf } from "./reading.js";

/** Park and Miller's generator. */
function uniforms(seed) {
  let state = seed * 7919;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

describe("a clean file raises no question", () => {
  const covariates = {
    karno: (draw) => 10 * Math.ceil(4 + 6 * draw()),
    nodes: (draw) => Math.floor(-3 * Math.log(draw())),
    ecog: (draw) => Math.ceil(3 * draw()),
    cd4: (draw) => Math.ceil(100 + 600 * draw()),
    torque: (draw) => (20 + 5 * draw()).toFixed(2),
    line: (draw) => ["east", "west", "none"][Math.floor(3 * draw())],
    z: (draw) => Math.round(draw()),
  };

  test.each(Object.keys(covariates))("with %s beside times in order or not, and seldom a doubt", async (name) => {
    let doubts = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const draw = uniforms(seed);
      const rows = Array.from({ length: [12, 30, 80, 200][seed % 4] }, (_, row) => [
        Math.ceil(-500 * Math.log(draw())),
        Number(row === 0 || draw() < 0.7),
        covariates[name](draw),
      ]);
      if (seed > 20) rows.sort((one, other) => one[0] - other[0]);
      const { data, notes } = await readData(`days,status,${name}\n${rows.join("\n")}`);
      expect(data.covariates[name]).toHaveLength(rows.length);
      doubts += Number(notes.some(isDoubt));
    }
    expect(doubts).toBeLessThanOrEqual(2);
  });
});

describe("codes and the numbers of episodes are not added up as failures", () => {
  test.each([
    ["id,time,Event\n1,5,1\n1,9,2\n1,14,3\n2,4,1\n2,20,2", "5 9 14 4 20"],
    ["time,failure\n5,3\n9,0\n7,4\n12,3\n3,4", "5 9+ 7 12 3"],
    ["Hours,Event,Count\n10,11,3\n20,12,5\n30,0,40", "10x3 20x5 30+x40"],
  ])("%j may be %j", async (text, rows) => expect(await answersTo(text)).toContain(rows));
  reads([
    ["Event,Hours\n1,50\n2,20\n3,71\n4,33\n5,90", "50 20 71 33 90"],
    ["Failure no.,Hours\n1,50\n2,20\n3,71", "50 20 71"],
    ["id,time,Censored,Event\n1,5,0,1\n1,9,0,2\n1,14,1,3\n2,4,0,1\n2,20,1,2", "5 9 14+ 4 20+"],
    ["Hours,Failed,Censored\n100,2,0\n150,0,1\n270,1,0\n300,3,0", "100x2 150+ 270 300x3"],
    ["Hours,Died\n100,3\n250,5\n300,4", "100x3 250x5 300x4"],
  ]);
});

describe("a doubt offers the other reading, and a way to dismiss it", () => {
  test.each([
    ["Hours,Tila,Load\n12,0,10\n50,2,20\n8,1,30\n9,1,40\n30,0,50\n21,2,60", { Tila: "status" }],
    ["lower,upper,k\n1,3,1\n2,6,0\n6,9,1\n4,7,0", { k: "status" }],
    ["time,status,Fate\n7,1,dead\n9,1,alive\n12,0,alive", { Fate: "status", status: "ignore" }],
    ["start,time,status\n0,7,1\n5,9,0\n12,30,1", { start: "entry", time: "time" }],
  ])("%j", async (text, columns) => {
    const [{ choices }, ...more] = (await readData(text)).notes.filter(isDoubt);
    expect([choices[0].options, more]).toEqual([{ columns }, []]);
    const dismissed = await readData(text, choices.at(-1).options);
    expect([dismissed.data, dismissed.notes.filter(isDoubt)]).toEqual([(await readData(text)).data, []]);
  });
});

test("times that are often below the entry age are asked about, not left out", async () => {
  expect(await answersTo("entry,time,status\n10,3,1\n20,5,0\n1,7,1")).toEqual(["10>13 20>25+ 1>8", "3 5+ 7"]);
});

describe("leaving rows out is not offered where it would leave", () => {
  test.each([
    ["no row", "time,status\nx,1\ny,0"],
    ["no unit still running", "time,status\n7,1\n9,1\n,0\n,0"],
    ["no unit still running, if gaps are how they are shown", "Unit,Hours\nA,7\nB,\nC,\nD,9"],
    ["no unit with the other status", "time,status\n7,F\n9,\n12,\n4,F"],
    ["no failure", "time,status\n0,1\n0,1\n9,0"],
  ])("%s", async (_name, text) => {
    const { badRows, choices = [] } = await faultOf(text);
    expect([badRows, choices.filter(({ options }) => options.skipBadRows)]).toEqual([undefined, []]);
  });

  test("though it is for a slip, and the option still works, with a doubt", async () => {
    expect((await faultOf("Unit,Hours\nA,7\nB,\nD,9")).badRows).toBe(1);
    const text = "time,status\n7,1\n9,1\n,0\n,0";
    expect(await rowsOf(text, { skipBadRows: true })).toBe("7 9");
    expect((await readData(text, { skipBadRows: true })).notes.filter(isDoubt)).toHaveLength(1);
  });
});
