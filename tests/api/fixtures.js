import { readFileSync } from "node:fs";
import { createEngine, InputError, readData } from "hazardscope";
import { afterAll, expect } from "vitest";

const file = (path) => readFileSync(new URL(`../${path}`, import.meta.url));

export const reference = (name) => JSON.parse(file(`reference/${name}.json`));

/** A data set under tests/data, such as "published/aarset.csv". */
export const dataset = async (path) => (await readData(file(`data/${path}`))).data;

/** An engine that lasts for the test file. */
export async function engineForTests(options = { workers: 2 }) {
  const engine = await createEngine(options);
  afterAll(() => engine.close());
  return engine;
}

export const warningCodes = ({ warnings }) => warnings.map(({ code }) => code);

/** Within a relative tolerance of `expected`, or within it absolutely where `expected` is smaller than `floor`. */
export function expectClose(actual, expected, tolerance, { floor = 0, label = "" } = {}) {
  const error = actual === expected ? 0 : Math.abs(actual - expected) / Math.max(Math.abs(expected), floor);
  expect(error, `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export async function expectInputError(promise, message) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
}
