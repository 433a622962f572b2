import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf, root } from "../../scripts/run.mjs";

export const scratch = join(root, "build/bench");
mkdirSync(scratch, { recursive: true });

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The results of several runs, each with its `seconds`. */
export async function timed(runs, work) {
  const results = [];
  for (let run = 1; run <= runs; run++) {
    const start = performance.now();
    const result = await work(run);
    results.push({ result, seconds: (performance.now() - start) / 1000 });
  }
  return results;
}

export const medianSeconds = (runs) => median(runs.map(({ seconds }) => seconds));
export const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en-US");
export const times = (ratio) => `${figure(ratio)}×`;
export const ms = (seconds) => `${figure(1000 * seconds)} ms`;

export function table(...headings) {
  const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log();
  row(...headings);
  console.log(`|${"---|".repeat(headings.length)}`);
  return row;
}

export function csvOf(name, columns) {
  const path = join(scratch, `${name}.csv`);
  const values = Object.values(columns);
  const rows = Array.from(values[0], (_, i) => values.map((column) => column[i]));
  writeFileSync(path, `${[Object.keys(columns), ...rows].join("\n")}\n`);
  return path;
}

/** RSCRIPT can name a second R, such as conda-forge's, for the packages that the one on the path lacks. */
const withR = (...packages) =>
  ["Rscript", process.env.RSCRIPT].find(
    (program) =>
      program && outputOf(program, ["-e", packages.map((name) => `library(${name})`).join(";")]) !== undefined,
  );

/** Each peer's script, and how to find the program that can run it. Debian's SciPy belongs to Debian's own Python. */
const PEERS = {
  Stan: ["stan.R", () => withR("rstan", "posterior")],
  JAGS: ["jags.R", () => withR("rjags", "posterior")],
  flexsurv: ["flexsurv.R", () => withR("flexsurv")],
  "muhaz and mgcv": ["hazard_curves.R", () => withR("muhaz", "mgcv")],
  survreg: ["survreg.R", () => withR("survival")],
  SciPy: [
    "scipy_fit.py",
    () => ["python3", "/usr/bin/python3"].find((python) => outputOf(python, ["-c", "import scipy"]) !== undefined),
  ],
};
const programs = new Map();

/** A peer's runs, or undefined if it is not installed. */
export function runPeer(name, ...args) {
  const [script, find] = PEERS[name];
  if (!programs.has(name)) programs.set(name, find());
  if (!programs.get(name)) return undefined;
  const { status, stdout, stderr } = spawnSync(
    programs.get(name),
    [join(root, "tests/bench/peers", script), ...args.map(String)],
    { encoding: "utf8" },
  );
  if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
  return stdout
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));
}
