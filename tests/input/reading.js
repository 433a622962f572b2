import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { InputError } from "../../web/engine/input-error.ts";
import { readData } from "../../web/input/index.ts";

export const dataFile = (path) => readFileSync(new URL(`../data/${path}`, import.meta.url));

/** Rows in short: 7 failed, 7+ is running, 5..7 failed between, 2>7 entered at 2, 7x3 stands for three units. */
export function shorthand({ time, status, lower, upper, entry, count }) {
  const row = (from, index) => {
    const to = time ? (status[index] ? from : Infinity) : upper[index];
    const life = to === from ? from : to === Infinity ? `${from}+` : `${from}..${to}`;
    return `${entry?.[index] ? `${entry[index]}>` : ""}${life}${count && count[index] !== 1 ? `x${count[index]}` : ""}`;
  };
  return Array.from(time ?? lower, row).join(" ");
}

export const rowsOf = async (source, options) => shorthand((await readData(source, options)).data);

/** A test for each [text, rows, options]. */
export const reads = (cases) =>
  test.each(cases)("%j is %s", async (text, rows, options) => expect(await rowsOf(text, options)).toBe(rows));

export async function faultOf(source, options) {
  const outcome = await readData(source, options).then(
    ({ data }) => `read as ${shorthand(data)}`,
    (error) => error,
  );
  expect(outcome).toBeInstanceOf(InputError);
  return outcome;
}

/** What each choice of a question leads to: rows, or the code of the next question. */
export async function answersTo(source, options) {
  const { choices, message } = await faultOf(source, options);
  expect(choices?.length, message).toBeGreaterThan(1);
  return Promise.all(choices.map((choice) => rowsOf(source, choice.options).catch((error) => error.code)));
}

/** [time, status] for each unit, in the order of `formats/expected.json`. */
export function unitsOf({ time, status, count }) {
  const units = Array.from(time).flatMap((value, index) => Array(count?.[index] ?? 1).fill([value, status[index]]));
  return units.sort((a, b) => a[0] - b[0] || b[1] - a[1]);
}
