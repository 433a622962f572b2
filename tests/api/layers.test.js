import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** Each folder may use itself and those listed. */
const BASE = ["numerics", "data", "laws", "model"];
const CORE = {
  numerics: [],
  data: ["numerics"],
  laws: ["numerics", "data"],
  model: ["numerics", "data", "laws"],
  mcmc: ["numerics"],
  fit: BASE,
  bayes: [...BASE, "mcmc"],
  analysis: [...BASE, "fit"],
  decision: [...BASE, "fit", "mcmc", "bayes", "analysis"],
  study: [...BASE, "fit", "mcmc", "bayes", "analysis"],
};
const WEB = {
  engine: [],
  input: ["engine"],
  words: ["engine"],
  examples: ["engine"],
  ui: ["engine", "input", "words", "examples", "browser", "version"],
};

function* uses(folder, extension, pattern) {
  for (const file of readdirSync(join(root, folder), { recursive: true })) {
    if (!extension.test(file) || dirname(file) === ".") continue;
    for (const [, used] of readFileSync(join(root, folder, file), "utf8").matchAll(pattern)) yield [file, used];
  }
}

function against(allowed, pairs) {
  const top = (path) => path.split("/")[0];
  expect(pairs.length).toBeGreaterThan(100);
  return pairs.filter(([file, used]) => top(file) !== top(used) && !allowed[top(file)]?.includes(top(used)));
}

test("the core's dependencies point one way", () => {
  expect(against(CORE, [...uses("core", /\.[ch]pp$/, /#include "(.+)"/g)])).toEqual([]);
});

test("the web code's dependencies point one way", () => {
  const pairs = [...uses("web", /\.ts$/, /(?:from|import) "(\..+)"/g)];
  expect(
    against(
      WEB,
      pairs.map(([file, used]) => [file, normalize(join(dirname(file), used))]),
    ),
  ).toEqual([]);
});
