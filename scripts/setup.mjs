import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findChromium, findHeadlessShell, findProgram, outputOf, root, run } from "./run.mjs";

const hasHeader = (path) =>
  ["/usr/include", "/usr/local/include", "/opt/homebrew/include"].some((folder) => existsSync(join(folder, path)));

const isDebian = () => existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));

/** Debian's packages by purpose, each with a way to tell that it, or its like from elsewhere, is there. */
const NEEDS = {
  build: {
    emscripten: () => findProgram("em++"),
    cmake: () => findProgram("cmake"),
    "ninja-build": () => findProgram("ninja"),
    "libeigen3-dev": () => hasHeader("eigen3/Eigen/Core"),
    "libboost-math-dev": () => hasHeader("boost/math/special_functions/gamma.hpp"),
  },
  test: {
    "g++": () => findProgram("g++"),
    catch2: () => hasHeader("catch2/catch.hpp"),
    "clang-format": () => findProgram("clang-format"),
    "clang-tidy": () => findProgram("clang-tidy"),
    chromium: findChromium,
    // It only makes the tests quicker, so other systems do without.
    "chromium-headless-shell": () => findHeadlessShell() || !isDebian(),
    "firefox-esr": () => findProgram("firefox-esr", "firefox"),
    pandoc: () => findProgram("pandoc"),
  },
};

function installSystemPackages(packages) {
  const install = ["apt-get", "install", "-y", "--no-install-recommends", ...packages];
  const isRoot = process.getuid?.() === 0;
  if (!findProgram("apt-get") || (!isRoot && outputOf("sudo", ["-n", "true"]) === undefined)) {
    console.error(`Some tools are missing. On Debian 12, run this and then try again:\n`);
    console.error(`  sudo apt-get update && sudo ${install.join(" ")}\n`);
    process.exit(1);
  }
  console.log(`Installing ${packages.join(", ")}`);
  for (const command of [["apt-get", "update"], install]) {
    const [program, ...args] = [...(isRoot ? [] : ["sudo", "-n"]), "env", "DEBIAN_FRONTEND=noninteractive", ...command];
    run(program, args);
  }
}

function installNpmPackages() {
  const stamp = join(root, "node_modules", ".lockfile-hash");
  const hash = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  run("npm", ["ci", "--ignore-scripts", "--include=dev"]);
  writeFileSync(stamp, hash);
}

/** Installs whatever is missing for these purposes. */
export function setUp(...purposes) {
  const needs = purposes.flatMap((purpose) => Object.entries(NEEDS[purpose]));
  const missing = () => needs.filter(([, isThere]) => !isThere()).map(([name]) => name);
  if (missing().length > 0) installSystemPackages(missing());
  // Another system's package of the same name may hold something else: newer ones have Catch2 3.
  if (missing().length > 0) {
    console.error(`Installed, but not as Debian 12 has it: ${missing().join(", ")}. See docs/architecture.md.`);
    process.exit(1);
  }
  installNpmPackages();
}
