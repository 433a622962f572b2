// A build of the released commit, made from git once and kept, for the benchmark to run beside.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf, root, run } from "../../scripts/run.mjs";
import { scratch } from "./measure.mjs";

export const RELEASE = "b1c4b1f";

/** The folder that holds its `lib` and `dist`. It installs the npm packages of its own lock file. */
export function builtRelease() {
  const folder = join(scratch, `release-${RELEASE}`);
  const stamp = join(folder, "built");
  if (existsSync(stamp)) return folder;
  if (outputOf("git", ["-C", root, "cat-file", "-t", RELEASE]) === undefined)
    throw new Error(`The benchmark needs commit ${RELEASE}. In a shallow clone, run: git fetch --unshallow`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  run("git", ["-C", root, "archive", "--output", join(folder, "source.tar"), RELEASE]);
  run("tar", ["-xf", "source.tar"], { cwd: folder });
  run(process.execPath, ["scripts/build.mjs"], { cwd: folder });
  writeFileSync(stamp, "");
  return folder;
}
