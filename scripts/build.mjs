// Installs what is missing, then writes the site to dist/ and the package to lib/.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compile } from "./compile.mjs";
import { isMain, root, runTool } from "./run.mjs";
import { setUp } from "./setup.mjs";

/** Node's own module resolution, which a user's tsc may follow, needs the file's full name in each import. */
export function writeDeclarations() {
  runTool("tsc", ["-p", "scripts/tsconfig.declarations.json"]);
  const folder = join(root, "lib/types");
  for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".d.ts"))) {
    const path = join(folder, file);
    const fullName = (name) => (existsSync(join(dirname(path), `${name}.d.ts`)) ? `${name}.js` : `${name}/index.js`);
    writeFileSync(
      path,
      readFileSync(path, "utf8").replace(/"(\.\.?\/[^"]*)"/g, (_, name) => `"${fullName(name)}"`),
    );
  }
}

export async function build() {
  setUp("build");
  compile("wasm");
  // Imported late, because it needs the npm packages that set-up installs.
  const { bundle } = await import("./bundle.mjs");
  await bundle();
  writeDeclarations();
}

if (isMain(import.meta.url)) await build();
