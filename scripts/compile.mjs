// Compiles the C++ into build/<target>. Usage: node scripts/compile.mjs wasm|native|sanitized [CMake options]
import { execFileSync } from "node:child_process";
import { existsSync, realpathSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { findProgram, isMain, isWindows, outputOf, root, run } from "./run.mjs";
import { findCompiler, hasReferenceToolchain } from "./system.mjs";

/** Debian's Emscripten needs Debian's acorn, which a Node from anywhere else does not find by itself. */
function environment(target) {
  const acorn = outputOf("dpkg", ["-L", "node-acorn"])?.match(/^(.*\/nodejs)\/acorn$/m)?.[1];
  const variables = { ...process.env, NODE_PATH: [process.env.NODE_PATH, acorn].filter(Boolean).join(delimiter) };
  // These are for the host's compiler. A conda environment sets them to flags that Emscripten rejects.
  if (target === "wasm") for (const name of ["CFLAGS", "CPPFLAGS", "CXXFLAGS", "LDFLAGS"]) delete variables[name];
  return variables;
}

function emscriptenRoot() {
  return outputOf("em-config", ["EMSCRIPTEN_ROOT"]) ?? dirname(realpathSync(findProgram("em++")));
}

const nativeOptions = () => [
  "-DCMAKE_CXX_FLAGS=-O1",
  // Each new compiler brings new warnings, which must not stop someone who has changed nothing.
  `-DHAZARDSCOPE_STRICT=${hasReferenceToolchain() ? "ON" : "OFF"}`,
  // Left to itself CMake might choose MSVC, which lacks the vector types that the core uses.
  ...(isWindows ? [`-DCMAKE_CXX_COMPILER=${findCompiler().replaceAll("\\", "/")}`] : []),
];

const OPTIONS = {
  // The toolchain file is named directly because emcmake adds an emulator flag that Node 20 rejects.
  wasm: () => [
    `-DCMAKE_TOOLCHAIN_FILE=${join(emscriptenRoot(), "cmake/Modules/Platform/Emscripten.cmake")}`,
    "-DCMAKE_BUILD_TYPE=Release",
    "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG",
  ],
  native: nativeOptions,
  sanitized: () => [...nativeOptions(), "-DHAZARDSCOPE_SANITIZE=ON"],
};

/** The module "#operations", which tsconfig.json points to. */
function writeOperationTypes(folder) {
  writeFileSync(join(folder, "operations.d.ts"), execFileSync(process.execPath, [join(folder, "declarations.cjs")]));
}

export function configure(target, cmakeOptions = []) {
  const folder = join(root, "build", target);
  const options = ["-S", root, "-B", folder, "-G", "Ninja", ...OPTIONS[target](), ...cmakeOptions];
  run("cmake", options, { env: environment(target) });
}

export function compile(target, cmakeOptions = []) {
  const folder = join(root, "build", target);
  if (cmakeOptions.length > 0 || !existsSync(join(folder, "build.ninja"))) configure(target, cmakeOptions);
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
  run("cmake", ["--build", folder, "-j", jobs], { env: environment(target) });
  if (target === "wasm") writeOperationTypes(folder);
}

if (isMain(import.meta.url)) compile(process.argv[2] ?? "wasm", process.argv.slice(3));
