// What the command makes with no browser, against what the page exports for the same analysis.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { linkOf, PUMPS_TEXT, press, saved } from "./figures-harness.js";
import { answer, settled, useSite } from "./harness.js";

const site = useSite();
const COMMAND = fileURLToPath(new URL("../../lib/command.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "hazardscope-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (flags, input) => execFileSync(process.execPath, [COMMAND, ...flags.split(" ")], { cwd: folder, input });
const written = (name) => readFileSync(join(folder, name), "utf8");
const TEXT = PUMPS_TEXT.replaceAll("Borg", "<i>Börg & Co");
const NUMBER = /-?\d+(?:\.\d+)?/g;

/** The same elements and words, and every coordinate within a tenth of a pixel. */
function expectSamePicture(mine, pages) {
  const [one, other] = [mine, `${pages}`].map((svg) => svg.replace(/clip\d+/g, "clip"));
  expect(one.replace(NUMBER, "#")).toBe(other.replace(NUMBER, "#"));
  const numbers = other.match(NUMBER);
  expect(one.match(NUMBER).filter((each, k) => Math.abs(each - numbers[k]) > 0.1)).toEqual([]);
}

test("figures, tables and the report are the page's, from a data file or a saved analysis", async () => {
  const figures = "--figure hazard=hazard.svg --figure groups-survival=groups.svg --figure weibull=weibull.svg";
  run(`- --model weibull --by Supplier ${figures} --table groups-figures=groups.csv --report report.html`, TEXT);
  const page = await site.open(linkOf({ model: "weibull", by: "Supplier" }, TEXT));
  const exported = (name) => saved(page, page.getByRole("button", { name }));
  const exporting = async (tab) => {
    await page.keyboard.press("Escape");
    await page.getByRole("tab", { name: tab }).click();
    await settled(page);
    await press(page, "Export");
  };

  await exporting("Answer");
  expectSamePicture(written("hazard.svg"), await exported(/SVG ?: Hazard$/));
  const read = async (html) => {
    const report = await site.open(site.server.add("report.html", html));
    const pictures = await report.locator("svg").evaluateAll((all) => all.map((svg) => svg.outerHTML).join(""));
    return { text: await report.locator("main").innerText(), pictures };
  };
  const [mine, pages] = [await read(written("report.html")), await read(await exported("Save report"))];
  expect(mine.text).toBe(pages.text);
  expectSamePicture(mine.pictures, pages.pictures);
  writeFileSync(join(folder, "saved.json"), await exported("Save JSON"));
  run("saved.json --figure hazard=again.svg");
  expectSamePicture(written("again.svg"), written("hazard.svg"));

  await exporting("Groups");
  expectSamePicture(written("groups.svg"), await exported(/SVG ?: Life by Supplier: Still running$/));
  expect(written("groups.csv")).toBe(`${await exported(/CSV ?: Figures for each Supplier$/)}`);
  await exporting("Weibull plot");
  expectSamePicture(written("weibull.svg"), await exported(/SVG ?: Weibull plot$/));
});

test("the saved page gives the command's answer, from disk", async () => {
  const printed = `${run("- --model lognormal --where Supplier=Acme --ages-in weeks --page page.html", TEXT)}`;
  const page = await site.open(pathToFileURL(join(folder, "page.html")).href);
  expect(await answer(page)).toContain(printed.split("\n")[0]);
});
