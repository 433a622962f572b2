// One file of each kind of row, through the import sheet, on a desk and on a phone.
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { accessibilityViolations, answer, drawnChart, settled, useSite } from "./harness.js";

const site = useSite();
const sheetIn = (page) => page.getByRole("region", { name: "How your data is read" });
const counts = (page, failed, running) =>
  page.locator(".counts", { hasText: new RegExp(`^\\s*${failed} .* · ${running} `) }).waitFor();
const open = (page, name) =>
  page.getByLabel("Open file").setInputFiles(fileURLToPath(new URL(`../data/rows/${name}`, import.meta.url)));
const press = (page, name) => page.getByRole("button", { name }).first().click();

describe.each([
  [1360, 900],
  [375, 720],
])("at %i by %i px", (width, height) => {
  test("each kind of row is read, and no choice outlives its file", async () => {
    const page = await site.open("", { viewport: { width, height } });
    await answer(page);
    const sheet = sheetIn(page);
    const kind = sheet.getByLabel("Each row is");
    expect([await sheet.count(), await page.locator(".read-back").innerText()]).toEqual([
      0,
      expect.stringMatching(/^The unit on line 2 ran 0.1 hours, then failed/),
    ]);

    await open(page, "status-hunt-a.csv");
    await sheet.getByLabel("Role of paid_off").selectOption("status");
    await sheet.getByLabel("“1” means").selectOption("failed");
    await sheet.getByLabel("“0” means").selectOption("running");
    await counts(page, 60, 20);
    await sheet.getByText("The unit on line 3 ran to age 12, and was still running.").waitFor();
    await settled(page);
    expect(await accessibilityViolations(page)).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);

    await open(page, "rows-per-sample-a.tsv");
    await counts(page, 33, 22);
    expect(await sheet.count()).toBe(0);
    await press(page, "How it is read");
    expect(await kind.inputValue()).toBe("record");
    await kind.selectOption("unit");
    await counts(page, 69, 28);

    await open(page, "unnamed-counts-a.txt");
    await press(page, "The failures are in “V3”");
    await counts(page, 59, 16);
    expect(await kind.inputValue()).toBe("counts");

    await open(page, "numbers-left-a.csv");
    await sheet.getByText("The unit on line 3 failed between 0 and 1 day.").waitFor();
    await counts(page, 111, 9);

    await open(page, "survival-curve-a.csv");
    await sheet.getByLabel("Numbers at risk").fill("0: 200, 20: 100");
    await page.keyboard.press("Enter");
    await page.locator(".doubt", { hasText: "rebuilt from a published curve" }).waitFor();
    await drawnChart(page, /^Survival against/);
    await page.getByText("Published", { exact: true }).first().waitFor();

    await open(page, "gaps-in-order-a.csv");
    await kind.selectOption("event");
    await page.locator(".doubt", { hasText: "Up to what age did watching go on?" }).waitFor();
    await settled(page);
    expect(await page.locator(".key-numbers dl").allInnerTexts()).not.toContainEqual(
      expect.stringMatching(/Median|B10/),
    );
    await kind.selectOption("none");
    await sheet.getByRole("alert").filter({ hasText: "no lifetimes" }).waitFor();
  });
});

test("a category, a cut and a filter are kept by a reload and by a link", async () => {
  const page = await site.open();
  await open(page, "header-again-a.csv");
  await counts(page, 26, 18);
  await press(page, "How it is read");
  const sheet = sheetIn(page);
  await sheet.getByLabel("Role of Age").selectOption("cut");
  await sheet.getByLabel("Cut Age at").fill("50");
  await page.keyboard.press("Enter");
  await sheet.getByText("Keep only some rows").click();
  await sheet.getByLabel("Column to filter by").selectOption("Survival Months");
  await sheet.getByLabel("Comparison").selectOption(">=");
  await sheet.getByLabel("Value to compare with").fill("30");
  await press(page, "Keep these rows");
  await sheet.getByText("Only rows where Survival Months is at least 30").waitFor();
  const dataOf = (each) => each.evaluate(() => document.querySelector("hazard-scope").data);
  await expect.poll(async () => Math.min(...((await dataOf(page))?.time ?? [0]))).toBeGreaterThanOrEqual(30);
  const data = await dataOf(page);
  expect(new Set(data.covariates.Age)).toEqual(new Set(["up to 50", "over 50"]));

  await press(page, "Done");
  await press(page, "Share");
  const box = page.getByRole("dialog").getByRole("textbox").first();
  await expect.poll(() => box.inputValue()).toMatch("#");
  const narrowed = await box.inputValue();
  await page.getByLabel("All columns, as I gave them").check();
  await expect.poll(async () => ![narrowed, ""].includes(await box.inputValue())).toBe(true);
  const link = await box.inputValue();
  const other = await site.open(link);
  await page.reload();
  for (const each of [page, other]) {
    await answer(each);
    expect(await dataOf(each)).toEqual(data);
  }
});
