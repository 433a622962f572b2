import { expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";

const dataOf = async (text, options) => (await readData(text, options)).data;
const parts = "7,1,Seal\n9,0,-\n12,1,Shaft\n20,1,seal\n31,1,Shaft\n40,0,-";

test.each(["Failure mode", "Ausfallursache", "Vika"])("the modes under %j are kept, in one spelling", async (name) => {
  expect((await dataOf(`time,status,${name}\n${parts}`)).mode).toEqual(["Seal", "", "Shaft", "Seal", "Shaft", ""]);
});

test("a failure with no mode is unknown, and a row left out leaves no mode behind", async () => {
  const { mode } = await dataOf("time,status,cause\n7,1,Seal\n-1,1,Shaft\n9,1,\n12,0,Seal", { skipBadRows: true });
  expect(mode).toEqual(["Seal", "unknown", ""]);
});

test("a column of modes that can be a covariate stays one", async () => {
  const { mode, covariates } = await dataOf(`time,status,Part hit\n${parts.replaceAll("-", "none")}`);
  expect([mode[1], covariates["Part hit"][1]]).toEqual(["", "none"]);
  const chosen = await dataOf("time,mode\n7,a\n9,b", { columns: { mode: "covariate" } });
  expect([chosen.mode, chosen.covariates.mode]).toEqual([
    ["a", "b"],
    ["a", "b"],
  ]);
});

test("the codes of competing risks are modes, and two spellings of failed are not", async () => {
  expect((await dataOf("time,status\n7,2\n9,1\n12,0", { running: ["0"] })).mode).toEqual(["2", "1", ""]);
  expect((await dataOf("time,status\n7,F\n9,Failed\n12,S")).mode).toBeUndefined();
});

test("a column that is not to be used gives no modes", async () => {
  expect((await dataOf(`time,status,mode\n${parts}`, { columns: { mode: "ignore" } })).mode).toBeUndefined();
});

test("a column with few values is a covariate, whatever it is called", async () => {
  const rows = Array.from(
    { length: 8 },
    (_, row) => `${7 + 3 * row},${+(row < 6)},${row % 2},${"AB"[row >> 2]},U${row}`,
  );
  const { covariates } = await dataOf(`time,status,arm,Machine,Serial\n${rows.join("\n")}`);
  expect(covariates).toEqual({ arm: [0, 1, 0, 1, 0, 1, 0, 1], Machine: [..."AAAABBBB"] });
});
