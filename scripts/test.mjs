// Installs what is missing, builds, and runs every check but the slow ones.
import { join } from "node:path";
import { build } from "./build.mjs";
import { compile } from "./compile.mjs";
import { lint } from "./lint.mjs";
import { isWindows, root, run, runTool } from "./run.mjs";
import { setUp } from "./setup.mjs";

async function step(name, work) {
  const start = performance.now();
  console.log(`\n== ${name}`);
  await work();
  console.log(`== ${name}: ${Math.round((performance.now() - start) / 1000)} s`);
}

/** MinGW has no sanitizers. */
const native = isWindows ? "native" : "sanitized";

await step("Set-up", () => setUp("build", "test"));
await step("Build", build);
await step(`Native build (${native})`, () => compile(native));
await step("Lint and types", () => lint(native));
await step("Core tests", () => run(join(root, "build", native, "core_tests"), []));
await step("Native example", () => run(join(root, "build", native, "turning_point"), []));
await step("API and browser tests", () => runTool("vitest", ["run"]));
