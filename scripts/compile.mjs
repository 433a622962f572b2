// Compiles the C++ into build/<target>. Usage: node scripts/compile.mjs wasm|native|sanitized
import { execFileSync } from "node:child_process";
import { existsSync, realpathSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { findProgram, isMain, outputOf, root, run } from "./run.mjs";

/** Debian's Emscripten needs Debian's acorn, which a Node from anywhere else does not find by itself. */
function environment() {
  const acorn = outputOf("dpkg", ["-L", "node-acorn"])?.match(/^(.*\/nodejs)\/acorn$/m)?.[1];
  return { ...process.env, NODE_PATH: [process.env.NODE_PATH, acorn].filter(Boolean).join(delimiter) };
}

function emscriptenRoot() {
  return outputOf("em-config", ["EMSCRIPTEN_ROOT"]) ?? dirname(realpathSync(findProgram("em++")));
}

const OPTIONS = {
  // The toolchain file is named directly because emcmake adds an emulator flag that Node 20 rejects.
  wasm: () => [
    `-DCMAKE_TOOLCHAIN_FILE=${join(emscriptenRoot(), "cmake/Modules/Platform/Emscripten.cmake")}`,
    "-DCMAKE_BUILD_TYPE=Release",
    "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG",
  ],
  native: () => ["-DCMAKE_CXX_FLAGS=-O1", "-DHAZARDSCOPE_STRICT=ON"],
  sanitized: () => ["-DCMAKE_CXX_FLAGS=-O1", "-DHAZARDSCOPE_STRICT=ON", "-DHAZARDSCOPE_SANITIZE=ON"],
};

/** The module "#operations", which tsconfig.json points to. */
function writeOperationTypes(folder) {
  writeFileSync(join(folder, "operations.d.ts"), execFileSync(process.execPath, [join(folder, "declarations.cjs")]));
}

export function compile(target) {
  const folder = join(root, "build", target);
  const options = { env: environment() };
  if (!existsSync(join(folder, "build.ninja"))) {
    run("cmake", ["-S", root, "-B", folder, "-G", "Ninja", ...OPTIONS[target]()], options);
  }
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
  run("cmake", ["--build", folder, "-j", jobs], options);
  if (target === "wasm") writeOperationTypes(folder);
}

if (isMain(import.meta.url)) compile(process.argv[2] ?? "wasm");
