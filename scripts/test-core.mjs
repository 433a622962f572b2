// Builds and runs the C++ tests and the native example. Usage: node scripts/test-core.mjs native|sanitized
import { join } from "node:path";
import { compile } from "./compile.mjs";
import { root, run } from "./run.mjs";

const target = process.argv[2] ?? "native";
compile(target);
for (const program of ["core_tests", "turning_point"]) run(join(root, "build", target, program), []);
