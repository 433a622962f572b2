// Biome, tsc, clang-format and clang-tidy, with warnings as errors. The C++ must have been configured for both targets.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { isMain, outputOf, root, run, runTool } from "./run.mjs";
import { hasReferenceToolchain } from "./system.mjs";

const FOLDERS = ["core", "wasm", "examples", "tests/core"];

const filesIn = (folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file));

/**
 * A target's sources as one file, with the flags that they are compiled with. clang-tidy takes longer over Eigen's
 * headers than over a folder of ours, and so reads them only once.
 */
function unitOf(build, target, extraFlags = []) {
  const folder = join(root, "build", build);
  const commands = JSON.parse(readFileSync(join(folder, "compile_commands.json"), "utf8")).filter(({ command }) =>
    command.replaceAll("\\", "/").includes(`CMakeFiles/${target}.dir/`),
  );
  const whole = join(folder, `${target}-whole.cpp`);
  writeFileSync(whole, commands.map(({ file }) => `#include "${file}"\n`).join(""));
  const flags = commands[0].command.match(/ -(D|I|isystem )("[^"]*"|\S+)/g).flatMap((flag) =>
    flag
      .trim()
      .replace("-isystem ", "-isystem")
      .replace(/^(-\w+)"(.*)"$/, "$1$2")
      .replaceAll('\\"', '"'),
  );
  return [whole, "--", "-std=c++20", ...flags, ...extraFlags];
}

async function tidy(nativeTarget) {
  const emscriptenFlags = outputOf("em++", ["--cflags"]).split(/\s+/);
  const queue = [
    ...["hazardscope", "core_tests", "turning_point"].map((target) => unitOf(nativeTarget, target)),
    unitOf("wasm", "core", emscriptenFlags),
  ];
  const work = async () => {
    for (let unit = queue.shift(); unit; unit = queue.shift()) {
      const options = ["--quiet", `--config-file=${join(root, ".clang-tidy")}`];
      await promisify(execFile)("clang-tidy", [...options, ...unit], { maxBuffer: 1e8 }).catch(
        ({ stdout, message }) => {
          console.error(stdout || message);
          process.exitCode = 1;
        },
      );
    }
  };
  await Promise.all(
    Array.from({ length: Number(process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? availableParallelism()) }, work),
  );
  if (process.exitCode) process.exit();
}

export async function lint(nativeTarget) {
  runTool("biome", ["check", "--error-on-warnings"]);
  runTool("tsc", []);
  if (!hasReferenceToolchain()) {
    console.log("Skipped clang-format and clang-tidy: their verdicts differ by version, and Debian 12's are the rule.");
    return;
  }
  run("clang-format", ["--dry-run", "--Werror", ...FOLDERS.flatMap(filesIn).filter((file) => /\.[ch]pp$/.test(file))]);
  await tidy(nativeTarget);
}

if (isMain(import.meta.url)) await lint(process.argv[2] ?? "sanitized");
