import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const root = new URL("../../web/input/", import.meta.url);

/** Each folder may use those before it. */
const FOLDERS = ["cells", "text", "columns", "rows", "list", "layout", "roles", "table", "workbook"];

test("the reader's folders depend on each other one way", () => {
  const rank = (path) => FOLDERS.indexOf(path.split("/")[0]);
  const files = readdirSync(root, { recursive: true }).filter((file) => /\/.*\.ts$/.test(file));
  expect(files.filter((file) => rank(file) < 0)).toEqual([]);
  const uses = files.flatMap((file) =>
    [...readFileSync(new URL(file, root), "utf8").matchAll(/from "(\..+)"/g)].map(([, used]) => [
      file,
      posix.join(posix.dirname(file), used),
    ]),
  );
  expect(uses.length).toBeGreaterThan(100);
  expect(uses.filter(([file, used]) => rank(used) > rank(file))).toEqual([]);
});
