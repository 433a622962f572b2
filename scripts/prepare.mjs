// npm runs this before it packs the package, as it does to install it from a git URL.
import { join } from "node:path";
import { build } from "./build.mjs";
import { root } from "./run.mjs";

const { INIT_CWD = "", npm_command: command, npm_config_ignore_scripts: ignoreScripts } = process.env;

// npm also runs it after a plain install in the checkout, where nobody asked for minutes of compiling,
// and npm 10 runs it in spite of --ignore-scripts.
const installsTools = ["install", "ci"].includes(command) && join(INIT_CWD, "/").startsWith(root);

if (!installsTools && ignoreScripts !== "true") {
  // The flags of a global install would otherwise reach the build's own npm.
  for (const flag of ["global", "location", "prefix"]) delete process.env[`npm_config_${flag}`];
  await build();
}
