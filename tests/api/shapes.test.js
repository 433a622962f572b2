// A small seeded part of `npm run validate shapes`.
import { expect, test } from "vitest";
import { prepared, RECORDS, share, trials } from "../validate/shapes-trial.mjs";
import { MONOTONE, ONE_TURN, STEPS, TWO_TURNS } from "../validate/shapes-truths.mjs";
import { engineForTests } from "./fixtures.js";

const engine = await engineForTests();

async function judgements(model, truths, design) {
  const answer = (data, seed) => engine.sample({ data, model, seed, times: [] });
  const each = Object.values(truths).map((truth) => trials(answer, prepared(truth), design));
  return (await Promise.all(each)).flat();
}

test.each(Object.keys(RECORDS))(
  "from 500 %s records, turns are found and covered, and seldom invented",
  async (name) => {
    const design = { units: 500, replicates: 3, record: RECORDS[name] };
    expect(share(await judgements("flexible", MONOTONE, design), "claimed")).toBeLessThanOrEqual(0.03);
    const turning = await judgements("flexible", ONE_TURN, design);
    expect(share(turning, "found")).toBeGreaterThanOrEqual(0.8);
    expect(share(turning, "covered")).toBeGreaterThanOrEqual(0.9);
  },
);

test("two clear turns are named as two", async () => {
  expect(share(await judgements("flexible", TWO_TURNS, { units: 3000, replicates: 4 }), "named")).toBe(1);
});

test("threefold steps in 600 units are counted, and their ages covered", async () => {
  const all = await judgements("piecewise", STEPS, { units: 600, replicates: 10 });
  expect(share(all, "counted")).toBeGreaterThanOrEqual(0.8);
  expect(share(all, "changesCovered")).toBeGreaterThanOrEqual(0.9);
});
