import { expect, test } from "vitest";
import { accessibilityViolations, answer, drawnChart, settled, useSite } from "./harness.js";

const site = useSite();
const said = (page, text) => page.getByRole("status").filter({ hasText: text }).waitFor();
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("sliders and the map change the law's shape", async () => {
  const page = await site.open("#view=explore");
  await said(page, "falls, then rises");
  for (const curve of ["Hazard", "Density", "Survival", "Reversed hazard", "Mean residual life"]) {
    await drawnChart(page, new RegExp(`^${curve} against age`));
  }
  await page.getByRole("slider", { name: "power" }).press("End");
  await said(page, "keeps rising");
  const map = page.getByRole("img", { name: /Map of the hazard/ });
  await map.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await map.boundingBox();
  await page.mouse.move(x + 0.8 * width, y + 0.3 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.45 * width, y + 0.1 * height, { steps: 8 });
  await said(page, "rises, then falls");
  await page.mouse.up();
  await drawnChart(page, /^Hazard against age.*rises, then falls/);
});

test("a second law is ordered against the first, and a bad parameter is named", async () => {
  const page = await site.open("#view=explore&options=other=weibull", { colorScheme: "dark" });
  const row = page.getByRole("row", { name: /^Likelihood ratio/ });
  expect(await row.innerText()).toMatch(/no\s+yes/);
  expect(await accessibilityViolations(page)).toEqual([]);
  await page.getByLabel("scale, as a number").fill("-1");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").filter({ hasText: "scale must be positive" }).waitFor();
});

test("a drawn sample is analysed, and typed data is kept", async () => {
  const page = await site.open("#model=exponential&draws=250");
  await page.getByRole("textbox", { name: "Data" }).fill("3 5 8 13 21 34");
  await press(page, "Explore");
  await press(page, "Draw a sample and analyse it");
  await answer(page, /falls, then rises/);
  expect((await page.getByRole("textbox", { name: "Data" }).inputValue()).split("\n")).toHaveLength(101);
  await press(page, "Undo");
  await page.getByText("6 failed").waitFor();
});

test("a study runs when asked, says how many units show the turn, and can be stopped", async () => {
  const page = await site.open("#view=explore&options=study-sizes=8 300;replicates=10;study-methods=wald profile");
  await press(page, "Run the study");
  await page.getByText("300 units (Profile) show the turn").waitFor();
  await drawnChart(page, /How often a test shows the turn/);
  expect(await page.getByRole("group", { name: "Results of the study" }).getByRole("row").count()).toBe(5);
  await settled(page);
  expect(await accessibilityViolations(page)).toEqual([]);
  await page.getByLabel("Samples of each size").fill("10000");
  await press(page, "Run the study");
  await press(page, "Stop");
  await page.getByRole("button", { name: "Run again" }).waitFor();
});

test("a drawn sample's intervals are warned of only where their coverage is poor", async () => {
  const page = await site.open("#draws=250&options=sample-size=300");
  const warning = page.locator(".card:has(.estimates)").getByText(/interval is no proof/);
  await press(page, "Explore");
  await press(page, "Draw a sample and analyse it");
  await page.getByText("300 failed").waitFor();
  await settled(page);
  expect(await warning.count()).toBe(0);
  await page.getByLabel("Kind of interval").selectOption("wald");
  await warning.filter({ hasText: "A Wald interval is no proof" }).waitFor();
});

test("each part of Explore is shown by itself, and panels of the other view leave it whole", async () => {
  const parts = {
    "law-sliders": [],
    "law-summary": [],
    "law-hazard": ["Hazard"],
    "law-density": ["Density"],
    "law-survival": ["Survival"],
    "law-reversed": ["Reversed hazard"],
    "law-residual": ["Mean residual life"],
    "law-ageing": ["Ageing of Exponentiated Weibull"],
    "law-orders": ["Which lasts longer?"],
    "law-study": [
      "How many units must I watch, and for how long?",
      "How well does each method do, if the law is known?",
    ],
    "law-sample": ["Draw a sample from this law"],
  };
  const page = await site.host(
    '<hazard-scope view="explore" options="other=weibull" panels="answer hazard"></hazard-scope>',
  );
  const headings = () => page.getByRole("heading").allInnerTexts();
  await expect.poll(headings, { timeout: 60_000 }).toHaveLength(Object.values(parts).flat().length);
  for (const [part, titles] of Object.entries(parts)) {
    await page.locator("hazard-scope").evaluate((element, part) => element.setAttribute("panels", part), part);
    expect(await headings(), part).toEqual(titles);
    expect(await page.getByLabel("Law", { exact: true }).count(), part).toBe(Number(part === "law-sliders"));
    expect(await page.getByRole("status").count(), part).toBe(Number(part === "law-summary"));
  }
  await press(page, "Draw a sample and analyse it");
  await answer(page, /falls, then rises/);
  expect(await page.getByRole("button", { name: "Draw a sample and analyse it" }).count()).toBe(1);
});
