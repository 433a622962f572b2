import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readData } from "../../web/input/index.ts";
import { answersTo, dataFile, faultOf, rowsOf, unitsOf } from "./reading.js";

const formats = JSON.parse(dataFile("formats/expected.json"));
const cases = JSON.parse(dataFile("cases/expected.json"));

/** The plain files of the other folders, read without the reader. */
function plainColumns(path) {
  const [header, ...lines] = String(dataFile(path)).trim().split("\n");
  const value = (cell) => (cell === "" || cell === "Inf" ? Infinity : Number(cell));
  const columns = header.split(",").map((name, index) => [name, lines.map((line) => value(line.split(",")[index]))]);
  return Object.fromEntries(columns);
}

describe("the sample of each format", () => {
  test.each(formats.filter(({ rows }) => rows))("$file gives its rows", async ({ file, rows }) => {
    const bytes = dataFile(`formats/${file}`);
    expect(unitsOf((await readData(bytes)).data)).toEqual(rows);
    expect(unitsOf((await readData(new Blob([bytes]))).data)).toEqual(rows);
  });

  test.each(formats.filter(({ ambiguous }) => ambiguous))("$file asks, and the answers differ", async ({ file }) => {
    const answers = await answersTo(dataFile(`formats/${file}`));
    expect(new Set(answers).size).toBe(answers.length);
    for (const answer of answers) expect(answer).toMatch(/^\d/);
  });

  test.each([
    ["semicolon-decimal-comma-1252.csv", "hours"],
    ["words.csv", "hours"],
    ["cdisc-adtte.csv", "days"],
    ["dates-iso.csv", "days"],
    ["state-letters.csv", undefined],
  ])("the unit of %s is %s", async (file, unit) => {
    expect((await readData(dataFile(`formats/${file}`))).unit).toBe(unit);
  });

  test("identifiers, constants and descriptions of the event are no covariates", async () => {
    const { data, counts } = await readData(dataFile("formats/cdisc-adtte.csv"));
    expect(Object.keys(data.covariates)).toEqual(["AGE"]);
    expect(counts).toEqual({ failed: 8, running: 4, inIntervals: 0 });
  });
});

describe("plain files", () => {
  const published = readdirSync(new URL("../data/published", import.meta.url)).filter((name) => name.endsWith(".csv"));
  const paths = [
    ...published.map((file) => `published/${file}`),
    ...cases.filter(({ error }) => !error).map(({ file }) => `cases/${file}`),
  ];

  test.each(paths)("%s is read cell for cell", async (path) => {
    const { covariates, ...columns } = (await readData(dataFile(path))).data;
    expect({ ...columns, ...covariates }).toEqual(plainColumns(path));
  });

  const causes = {
    "failure at time zero": /time zero/,
    "negative time": /negative/,
    "entry is not before the time": /entry age 21 is not before/,
    "missing status": /status is missing/,
    "lower is greater than upper": /lower bound 60 is greater than the upper/,
  };
  test.each(cases.filter(({ error }) => error))(
    "$file names its bad line, which can be left out",
    async ({ file, error }) => {
      const bytes = dataFile(`cases/${file}`);
      const fault = await faultOf(bytes);
      expect(fault.line).toBe(error.row);
      expect(fault.message).toMatch(causes[error.cause]);

      const without = String(bytes)
        .split("\n")
        .toSpliced(error.row - 1, 1);
      for (const options of [{ skipLines: [error.row] }, { skipBadRows: true }]) {
        expect(await rowsOf(bytes, options)).toBe(await rowsOf(without.join("\n")));
        const { notes } = await readData(bytes, options);
        expect(notes.map(({ message }) => message).join()).toMatch(new RegExp(`Line ${error.row}\\b.*left out`));
      }
    },
  );
});
