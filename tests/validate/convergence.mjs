// Samples every law on every published data set with the defaults, and prints the least effective sample size of each.
// Usage: node tests/validate/convergence.mjs [seed]
import { readdirSync, readFileSync } from "node:fs";
import { createEngine, readData } from "hazardscope";

const folder = new URL("../data/published/", import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith(".csv"));
const sets = await Promise.all(files.map(async (file) => (await readData(readFileSync(new URL(file, folder)))).data));
const seed = Number(process.argv[2] ?? 1);
const engine = await createEngine();
const runs = [];

console.log(`| Law | ${files.join(" | ").replaceAll(".csv", "")} |\n|${" --- |".repeat(files.length + 1)}`);
for (const { id } of await engine.models()) {
  const cells = [];
  for (const data of sets) {
    const { diagnostics, warnings } = await engine.sample({ data, model: id, seed, times: [] });
    runs.push({ ...diagnostics, warned: warnings.some(({ code }) => code === "not-converged") });
    cells.push(`${Math.round(diagnostics.ess)}${diagnostics.converged ? "" : " (not converged)"}`);
  }
  console.log(`| \`${id}\` | ${cells.join(" | ")} |`);
}
engine.close();

const count = (holds) => runs.filter(holds).length;
console.log(
  `\n${count((run) => run.converged)} of ${runs.length} converge; ${count((run) => run.method === "nuts")} needed NUTS.`,
);
if (count((run) => !run.converged && !run.warned) > 0) process.exitCode = 1;
