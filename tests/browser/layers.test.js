import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const root = new URL("../../web/ui/", import.meta.url);
const guide = readFileSync(new URL("../../CONTRIBUTING.md", import.meta.url), "utf8");
/** Each entry may use those before it. */
const ORDER = /## The page[^#]+/
  .exec(guide)[0]
  .match(/^\| `[^|]+/gm)
  .flatMap((cell) => cell.match(/[a-z-]+/g));

test("the page's folders depend on each other one way, in the order that the guide lists", () => {
  const entry = (path) => path.split(/[/.]/)[0];
  const rank = (path) => ORDER.indexOf(entry(path));
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith(".ts"));
  expect(new Set(files.map(entry))).toEqual(new Set(ORDER));
  const uses = files.flatMap((file) =>
    [...readFileSync(new URL(file, root), "utf8").matchAll(/(?:from |import[ (])"(\.[^"]+)"/g)].map(([, used]) => [
      file,
      posix.join(posix.dirname(file), used),
    ]),
  );
  expect(uses.length).toBeGreaterThan(100);
  const upward = uses.filter(([file, used]) => rank(used) > rank(file)).map((pair) => pair.join(" uses "));
  expect(upward).toEqual([]);
});
