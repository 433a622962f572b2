import { expect, test } from "vitest";
import { edited, LONGEST_TEXT } from "../../web/ui/state/source.ts";

const text = "time,censor\n7,1\nbad,1\n34,0\n74,1\n";
const source = { text, options: { failed: ["0"], skipLines: [3] }, name: "pumps.csv" };

test("a small edit keeps the answers, and a line left out is followed as it moves", () => {
  expect(edited(source, text.replace("7,1\n", "5,1\n7,1\n"))).toMatchObject({
    options: { failed: ["0"], skipLines: [4] },
    name: "pumps.csv",
  });
  expect(edited(source, `${text}80,0`).options.skipLines).toEqual([3]);
});

test("a line left out is taken in again once it is mended or deleted", () => {
  expect(edited(source, text.replace("bad", "9")).options).toEqual({ failed: ["0"] });
  expect(edited(source, text.replace("bad,1\n", "")).options).toEqual({ failed: ["0"] });
});

test("answers do not carry over to other data", () => {
  expect(edited(source, "time,censor\n1,1\n2,0\n3,0").options).toEqual({});
  expect(edited(source, text.replace("74", "75"), true)).toEqual({ text: text.replace("74", "75"), options: {} });
});

test("text too long for the box is kept as bytes", () => {
  expect(edited(source, "7\n".repeat(LONGEST_TEXT)).bytes).toHaveLength(2 * LONGEST_TEXT);
});
