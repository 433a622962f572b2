import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", "CONTRIBUTING.md", ...docs.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), "utf8");

/** What an excerpt takes for granted. */
const CONTEXT = `import { createEngine, readData } from "hazardscope";
  const textOrBytesOrBlob = "3 8 9 14 20 21 35 36+", file = textOrBytesOrBlob, options = {}, signal = undefined;
  const engine = await createEngine(), { data } = await readData(file);`;

/** Blocks that use a host page's document are tried in the browser tests. */
const programs = pages
  .flatMap((page) => [...read(page).matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => [page, code]))
  .filter(([, code]) => !/document\.|Hazardscope\./.test(code))
  .map(([page, code]) => [page, code.includes("import ") ? code : `${CONTEXT}\n{${code}}`]);

test.each(programs)("the JavaScript in %s runs", (_, code) => {
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", code], {
    cwd: root,
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([0, ""]);
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const prose = read(page).replace(/^```.*?^```/gms, "");
  const broken = [...prose.matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(root, path)) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
