import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../web/engine/input-error.ts";
import { parseNumber } from "../../web/input/cells/numbers.ts";
import { readData } from "../../web/input/index.ts";
import { dataFile, rowsOf, shorthand } from "./reading.js";
import { xlsx } from "./workbooks.js";

const SEED = 20_260_101;
const one = fc.constantFrom;

const units = fc.array(
  fc.record({
    time: fc
      .tuple(fc.integer({ min: 1, max: 9_999_999 }), one(1, 10, 100, 1000, 10_000))
      .map(([digits, by]) => digits / by),
    failed: fc.boolean(),
  }),
  { minLength: 2, maxLength: 25 },
);
const expected = (rows) => shorthand({ time: rows.map(({ time }) => time), status: rows.map(({ failed }) => failed) });

const dialects = fc.record({
  delimiter: one(",", ";", "\t", " ", "|", ", "),
  numbers: one([".", ""], [".", ","], [".", "'"], [",", ""], [",", "."], [",", "\u00a0"], ["e", ""]),
  time: one("time", "Hours", "Durée (h)", "TIME_TO_FAILURE", "duration", "Cycles"),
  status: one(
    ["status", "1", "0"],
    ["Failed", "yes", "no"],
    ["event", "TRUE", "FALSE"],
    ["CNSR", "0", "1"],
    ["State", "F", "S"],
    ["Outcome", "Dead", "alive"],
    ["Censored", "N", "Y"],
  ),
  order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
  identifier: fc.boolean(),
  quoteAll: fc.boolean(),
  title: one(
    [],
    ["Pump test"],
    ["Rig 2; lot 7", "Started 1 March 2024, at 20 bar", "Operator: 12"],
    ["# rig 2, March 2024", ""],
    ["", ""],
  ),
  gapAt: fc.nat(30),
  lineEnd: one("\n", "\r\n", "\r"),
  encoding: one("string", "utf8", "utf8-bom", "utf16le", "latin1"),
});

function written(value, [decimal, group]) {
  if (decimal === "e") return value.toExponential().toUpperCase();
  const [whole, fraction] = String(value).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? decimal + fraction : "");
}

function tableOf(rows, { time, status: [name, yes, no], order, identifier }, number) {
  const cells = rows.map((row, index) => [number(row.time), row.failed ? yes : no, `U${index}`]);
  return [[time, name, "Serial"], ...cells].map((row) =>
    order.filter((at) => identifier || at < 2).map((at) => row[at]),
  );
}

function fileOf(rows, dialect) {
  const { delimiter, encoding } = dialect;
  const quote = (cell) => (dialect.quoteAll || cell.includes(delimiter[0]) ? `"${cell}"` : cell);
  const lines = tableOf(rows, dialect, (time) => written(time, dialect.numbers)).map((row) =>
    row.map(quote).join(delimiter),
  );
  const text = [...dialect.title, ...lines.toSpliced(dialect.gapAt, 0, "")].join(dialect.lineEnd);
  if (encoding === "string") return text;
  return Buffer.from(/bom|16/.test(encoding) ? `\ufeff${text}` : text, encoding.replace("-bom", ""));
}

test("random data in a random dialect reads back, or asks only about a number that is truly ambiguous", async () => {
  const property = fc.asyncProperty(units, dialects, async (rows, dialect) => {
    const file = fileOf(rows, dialect);
    const texts = rows.map(({ time }) => written(time, dialect.numbers));
    const ambiguous = texts.every((text) => /^[\d'\u00a0]+$|^[1-9]\d{0,2}[.,]\d{3}$/.test(text));
    // A point that nothing else in the file speaks against is a decimal point.
    fc.pre(!(ambiguous && dialect.numbers[1] === "." && dialect.delimiter !== ";"));
    const read = await rowsOf(file).catch((error) => {
      if (!ambiguous || error.code !== "ambiguous-number") throw error;
      return rowsOf(file, error.choices.find(({ options }) => options.decimal === dialect.numbers[0]).options);
    });
    expect(read).toBe(expected(rows));
  });
  await fc.assert(property, { seed: SEED, numRuns: 1000 });
});

test("random data in a workbook reads back", async () => {
  const property = fc.asyncProperty(units, dialects, async (rows, dialect) => {
    const sheet = [...dialect.title.map((line) => (line ? [line] : [])), ...tableOf(rows, dialect, Number)];
    expect(await rowsOf(xlsx({ Sheet1: sheet }))).toBe(expected(rows));
  });
  await fc.assert(property, { seed: SEED, numRuns: 100 });
});

test("a random typed list reads back", async () => {
  const property = fc.asyncProperty(units, one(", ", " ", "; ", "\n", "\t", ",\n"), async (rows, separator) => {
    // Two values of which the second is 1 are a time and its status; and see the point, above.
    fc.pre(rows.length > 2 && !(/\n/.test(separator) && rows.every(({ time }) => /^\d+$|^\d{1,3}\.\d{3}$/.test(time))));
    const text = rows.map(({ time, failed }) => `${time}${failed ? "" : "+"}`).join(separator);
    expect(await rowsOf(text)).toBe(expected(rows));
  });
  await fc.assert(property, { seed: SEED, numRuns: 500 });
});

/** Data that the engine accepts, or an InputError; and the same for each choice that it offers. */
async function expectDataOrFault(source, options, depth = 0) {
  const outcome = await readData(source, options).catch((error) => error);
  if (outcome instanceof Error) {
    if (!(outcome instanceof InputError)) throw outcome;
    expect(outcome.message).not.toMatch(/undefined|\[object/);
    if (depth < 2)
      for (const choice of outcome.choices ?? []) await expectDataOrFault(source, choice.options, depth + 1);
    return;
  }
  const { time, status, lower = time, upper, entry, count, covariates = {} } = outcome.data;
  expect(lower.length).toBeGreaterThan(0);
  for (const column of [status, upper, entry, count, ...Object.values(covariates)].filter(Boolean)) {
    expect(column).toHaveLength(lower.length);
    expect(column).not.toContain(Number.NaN);
  }
  const valid = (from, row) =>
    Number.isFinite(from) && (upper ? from >= 0 && upper[row] >= from && upper[row] > 0 : from > 0);
  expect(lower.every(valid)).toBe(true);
}

const pieces = one(
  ...["\n", "\n", "\n", ",", ",", ",", ";", "\t", " ", '"', "+", "-", ".", "#", ":", "(", ")", "|", "\0", "é"],
  ...["0", "1", "2", "7", "34", "1,234", "1e999", "NA", "Inf", "F", "S", "2020-01-31", "01/02/2020", "12:30"],
  ...[
    "time",
    "status",
    "censor",
    "start",
    "end",
    "lower",
    "upper",
    "entry",
    "count",
    "failures",
    "suspensions",
    "date",
  ],
  "__proto__",
);

test("damaged samples end in data or an InputError", async () => {
  const samples = readdirSync(new URL("../data/formats", import.meta.url)).map((name) => dataFile(`formats/${name}`));
  const damage = fc.tuple(fc.nat(), fc.nat(12), fc.oneof(pieces, fc.uint8Array({ maxLength: 4 })));
  const property = fc.asyncProperty(
    fc.nat(),
    fc.array(damage, { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    (pick, damages, skipBadRows) => {
      const spoil = (bytes, [place, cut, insert]) => {
        const at = place % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, at), Buffer.from(insert), bytes.subarray(at + cut)]);
      };
      return expectDataOrFault(damages.reduce(spoil, samples[pick % samples.length]), { skipBadRows });
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 1500 });
});

test("random text, tables and bytes end in data or an InputError", async () => {
  const text = fc.array(pieces, { maxLength: 60, size: "max" }).map((parts) => parts.join(""));
  const table = fc
    .array(
      fc.array(
        pieces.filter((piece) => /\w/.test(piece)),
        { minLength: 3, maxLength: 3 },
      ),
    )
    .map((rows) => rows.join("\n"));
  const source = fc.oneof(text, table, fc.string({ unit: "binary" }), fc.uint8Array());
  await fc.assert(
    fc.asyncProperty(source, fc.record({ skipBadRows: fc.boolean(), swap: fc.boolean() }), expectDataOrFault),
    { seed: SEED, numRuns: 2500 },
  );
});

test("a plain number of any length is the double that the language itself reads", () => {
  const digits = fc.stringMatching(/^\d{1,11}$/);
  const property = fc.property(digits, fc.option(digits), one(".", ","), (whole, fraction, mark) => {
    const written = (point) => (fraction === null ? whole : whole + point + fraction);
    return parseNumber(written(mark), mark) === Number(written("."));
  });
  fc.assert(property, { seed: SEED, numRuns: 20_000 });
});
