// Installs what is missing, builds, and runs every check but the slow ones.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { openSync, readFileSync, writeFileSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { build } from "./build.mjs";
import { configure } from "./compile.mjs";
import { lint } from "./lint.mjs";
import { isWindows, root, runTool } from "./run.mjs";
import { setUp } from "./setup.mjs";

async function step(name, work) {
  const start = performance.now();
  console.log(`\n== ${name}`);
  await work();
  console.log(`== ${name}: ${Math.round((performance.now() - start) / 1000)} s`);
}

/** MinGW has no sanitizers. */
const native = isWindows ? "native" : "sanitized";

function lowerPriority(pid) {
  setPriority(pid, constants.priority.PRIORITY_LOW);
  // Linux may share time between sessions first, each by a priority of its own.
  try {
    writeFileSync(`/proc/${pid}/autogroup`, String(constants.priority.PRIORITY_LOW), { flag: "r+" });
  } catch {}
}

/** Runs on what the other steps leave idle. Gives a function that waits for it, and then shows its output. */
function startCoreTests() {
  const log = join(root, "build", native, "test.log");
  const output = openSync(log, "w");
  // In a process group of its own, so that its compilers can be ended with it.
  const child = spawn(process.execPath, [join(root, "scripts/test-core.mjs"), native], {
    stdio: ["ignore", output, output],
    detached: !isWindows,
  });
  lowerPriority(child.pid);
  const ended = once(child, "exit");
  const stop = () => child.exitCode === null && process.kill(isWindows ? child.pid : -child.pid);
  process.on("exit", stop);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
  return async () => {
    const [status] = await ended;
    process.off("exit", stop);
    console.log(readFileSync(log, "utf8"));
    if (status !== 0) process.exit(status ?? 1);
  };
}

await step("Set-up", () => {
  setUp("build", "test");
  configure(native);
});
const awaitCoreTests = startCoreTests();
await step("Build", build);
await step("Lint and types", () => lint(native));
await step("API and browser tests", () => runTool("vitest", ["run"]));
await step(`Core tests (${native})`, awaitCoreTests);
