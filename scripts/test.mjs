// Installs what is missing, builds, and runs every check but the slow ones.
import { spawn } from "node:child_process";
import { once } from "node:events";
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
// The core's tests use one processor, and the linters leave one idle for as long.
await step("Lint, types and core tests", async () => {
  const coreTests = once(spawn(join(root, "build", native, "core_tests"), { cwd: root, stdio: "inherit" }), "exit");
  await lint(native);
  const [status] = await coreTests;
  if (status !== 0) process.exit(status ?? 1);
});
await step("Native example", () => run(join(root, "build", native, "turning_point"), []));
await step("API and browser tests", () => runTool("vitest", ["run"]));
