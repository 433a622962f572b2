import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { answer, DIST, drawnChart, serveSite, useSite } from "./harness.js";

const site = useSite();
const manual = readFileSync(new URL("../../docs/embedding.md", import.meta.url), "utf8");
let course;

beforeAll(async () => {
  course = await serveSite();
});
afterAll(() => course.close());

/** The first block of code under a heading of the manual, pointed at the test's own site. */
function recipe(heading) {
  const [, , code] = /^(`{3,})\w+\n(.*?)\n\1$/ms.exec(manual.slice(manual.indexOf(`### ${heading}`)));
  return code.replaceAll("https://example.org/hazardscope/", site.server.url);
}

const publish = (body) => site.open(course.add("notes.html", body));

test("the manual's frame is tall enough for its answer and chart", async () => {
  const page = await publish(`<!doctype html><body style="width: 700px">${recipe("A course platform")}`);
  const frame = page.frameLocator("iframe");
  expect(await answer(frame)).toContain("hours");
  await drawnChart(frame, /^Hazard against age/);
  const chart = await frame.locator("canvas").boundingBox();
  expect(chart.y + chart.height).toBeLessThan(Number(await page.locator("iframe").getAttribute("height")));
});

test("the manual's static page answers", async () => {
  await drawnChart(await publish(`<!doctype html>${recipe("A static page")}`), /^Survival against age/);
});

test.each(["--standalone", "--self-contained"])(
  "the manual's Markdown answers when built by pandoc %s",
  async (flag) => {
    const options = { input: recipe("Pandoc"), cwd: DIST, maxBuffer: 1e8, stdio: "pipe" };
    const page = await publish(execFileSync("pandoc", [flag, "--metadata", "title=Notes"], options));
    expect(await answer(page)).toContain("a bathtub");
  },
);
