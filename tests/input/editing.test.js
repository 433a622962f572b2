import { expect, test } from "vitest";
import { reconsidered, withOptions } from "../../web/ui/state/answers.ts";
import { outcomeOf } from "../../web/ui/state/reading.ts";
import { edited, LONGEST_TEXT } from "../../web/ui/state/source.ts";
import { shorthand } from "./reading.js";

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

test("text that replaces all or most of the old is other data", () => {
  expect(edited(source, "time,censor\n1,1\n2,0\n3,0")).toBeUndefined();
  expect(edited(source, text.replace("74", "75"), true)).toBeUndefined();
  expect(edited({ text: "12", options: {} }, "1").text).toBe("1");
});

test("text too long for the box is kept as bytes", () => {
  expect(edited(source, text + "7,1\n".repeat(LONGEST_TEXT)).bytes).toHaveLength(text.length + 4 * LONGEST_TEXT);
});

/** The source after its question has been answered by the choice whose label matches. */
async function answered(text, label) {
  const { fault } = await outcomeOf(text, {});
  const options = label ? fault.choices.find((choice) => label.test(choice.label)).options : { skipBadRows: true };
  return withOptions({ text, options: {} }, options, fault);
}

/** Makes the edits one after another, and gives the rows or the code of the question. */
async function after(given, ...edits) {
  let now = given;
  for (const [old, next] of edits) now = await reconsidered(edited(now, now.text.replace(old, next)));
  const { result, fault } = await outcomeOf(now.text, now.options);
  return result ? shorthand(result.data) : fault.code;
}

const DATES = "installed,failed\n2020-01-01,2020-01-11\n2020-01-01,2020-01-21\n2020-01-01,\n";

test("the date of last sight is asked again when the latest date changes, and only then", async () => {
  const given = await answered(DATES, /latest/);
  expect(await after(given, ["01-11", "01-12"])).toBe("11 20 20+");
  expect(await after(given, ["01-21", "01-15"])).toBe("no-end-date");
  expect(await after(given, [/$/, "2020-01-01,2020-02-01"])).toBe("no-end-date");
  expect(await after(given, ["01-21", "01-"], ["01-\n", "01-2\n"], ["01-2\n", "01-21\n"])).toBe("10 20 20+");
  // With no open row left, the old date must not turn a later failure into a survivor.
  expect(await after(given, [/,\n$/, ",2020-01-31\n"])).toBe("10 20 30");
});

test("a date that was stored with no record of its question is asked again too", async () => {
  const stored = { text: DATES, options: { asOf: "2020-01-21" } };
  expect(await after(stored, ["01-11", "01-12"])).toBe("11 20 20+");
  expect(await after(stored, ["01-21", "01-15"])).toBe("no-end-date");
});

test("what a status means is asked again for a new value, and is forgotten with its column", async () => {
  const given = await answered("time,censor\n7,1\n34,0\n74,1\n", /^0 means failed/);
  expect(await after(given, [/$/, "80,0"])).toBe("7+ 34 74+ 80");
  expect(await after(given, [/$/, "80,2"])).toMatch(/status/);
  expect(await after(given, ["censor", "failed"])).toBe("7 34+ 74");
});

test("leave to skip bad rows does not cover one that comes later", async () => {
  const given = await answered("time,status\n7,1\n-1,1\n-2,1\n34,0\n74,1\n");
  expect(await after(given, [/$/, "80,0"])).toBe("7 34+ 74 80+");
  expect(await after(given, [/$/, "-80,0"])).toBe("negative-time");
});

test("a date that contradicts the order which the user gave is pointed out, not obeyed", async () => {
  const given = await answered("start,end\n01/02/2020,01/05/2020\n01/03/2020,01/09/2020\n", /^Month/);
  expect(await after(given, [/$/, "01/03/2020,01/25/2020"])).toBe("3 6 22");
  expect(await after(given, [/$/, "01/03/2020,25/03/2020"])).toBe("bad-date");
});

test("a date in the future and a life of centuries are doubted, with their lines", async () => {
  const doubts = async (text, options = {}) =>
    (await outcomeOf(text, options)).result.notes.filter(({ code }) => code === "doubt").map(({ message }) => message);
  const future = DATES.replace("2020-01-21", "2120-01-21");
  expect((await outcomeOf(future, {})).fault.message).toContain(
    "Line 3 has the date 2120-01-21, which is in the future",
  );
  expect(await doubts(future, { asOf: "2120-01-21" })).toEqual([expect.stringMatching(/^Line 3 .* future/)]);
  expect(await doubts(DATES, { asOf: "2120-01-21" })).toEqual([
    expect.stringContaining("2120-01-21, which is in the future"),
  ]);
  expect(await doubts(DATES.replace("2020", "1820"), { asOf: "2020-01-21" })).toEqual([
    expect.stringContaining("Line 2 has a life of 200 years"),
  ]);
  expect(await doubts(DATES, { asOf: "2020-01-21" })).toEqual([]);
});
