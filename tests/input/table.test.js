import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";
import { contentOf } from "../../web/ui/state/source.ts";
import { sourceOfData } from "../../web/ui/state/table.ts";
import { dataFile } from "./reading.js";

/** The reading that the first choice of each question leads to; `undefined` for a file that is refused. */
const readAnyway = (given, options = {}, questions = 4) =>
  readData(given, options).catch(({ choices }) =>
    choices && questions > 0 ? readAnyway(given, choices[0].options, questions - 1) : undefined,
  );

async function expectUnchanged(data, label) {
  const source = sourceOfData(data);
  const again = await readData(contentOf(source), source.options);
  expect(again.data, label).toEqual(data);
  expect(
    again.notes.filter(({ code }) => code === "doubt"),
    label,
  ).toEqual([]);
}

test("the data of every sample file comes back unchanged from its table", async () => {
  const files = ["cases", "field", "formats", "published"].flatMap((folder) =>
    readdirSync(new URL(`../data/${folder}`, import.meta.url)).map((name) => `${folder}/${name}`),
  );
  let checked = 0;
  for (const file of files) {
    const read = await readAnyway(dataFile(file));
    if (!read) continue;
    await expectUnchanged(read.data, file);
    checked++;
  }
  expect(checked).toBeGreaterThan(55);
});

test("so does data with any kind of row, and with awkward names and labels", async () => {
  const number = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.double({ min: 1e-9, max: 1e22, noNaN: true }));
  const label = fc.constantFrom("A", "a, b", 'say "x"', "Total", "#2", "1 mg", "failed", "x;y");
  const name = fc.constantFrom("time", "Status", "count", "mode", "id", "Dose (mg)", "a,b", "3", "__proto__", "date");
  const row = fc.record({
    time: number,
    width: fc.constantFrom(0, 1, Infinity),
    count: fc.integer({ min: 1, max: 50 }),
    label,
    number,
  });
  const parts = fc.subarray(["intervals", "entry", "count", "mode", "covariates"]);
  const names = fc.uniqueArray(name, { minLength: 2, maxLength: 2 });
  const comesBack = (rows, has, [first, second]) => {
    const column = (cell) => rows.map(cell);
    const all = [{ ...rows[0], width: has.includes("intervals") ? 1 : 0 }, ...rows.slice(1)];
    rows.splice(0, rows.length, ...all);
    const data = has.includes("intervals")
      ? { lower: column(({ time }) => time), upper: column(({ time, width }) => time * (1 + width)) }
      : { time: column(({ time }) => time), status: column(({ width }) => Number(width < Infinity)) };
    if (has.includes("entry")) data.entry = column(({ time }) => time / 2);
    if (has.includes("count")) data.count = column(({ count }) => count);
    // The reader takes a covariate of that name for the modes too, unless it has others.
    if (has.includes("mode") || first === "mode" || second === "mode")
      data.mode = column(({ width, label }) => (width < Infinity ? label : ""));
    const covariates = [
      [first, column(({ label }) => label)],
      [second, column(({ number }) => -number)],
    ];
    if (has.includes("covariates")) data.covariates = Object.fromEntries(covariates);
    return expectUnchanged(data);
  };
  await fc.assert(fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 12 }), parts, names, comesBack), {
    seed: 20261225,
    numRuns: 300,
  });
});
