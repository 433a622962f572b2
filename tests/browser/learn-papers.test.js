import { expect, test } from "vitest";
import { agreement } from "../../web/ui/learn/papers/paper.ts";
import { accessibilityViolations, useSite } from "./harness.js";

const site = useSite();
const firstNumber = (text) => Number(/-?\d[\d,]*(\.\d+)?/.exec(text.replace("−", "-"))[0].replace(",", ""));

async function paper(id, options) {
  const page = await site.open(`learn.html#${id}`, options);
  await page.locator("main:has(.ours):not(:has(.ours:text-is('…')))").waitFor();
  return page;
}

test.each([
  ["0.8152 (0.0610)", "0.8149 (0.0612)", "agrees"],
  ["1.90 (0.364)", "1.922 (0.650)", "spread differs"],
  ["3.977 (2.556 to 5.258)", "3.90 (2.60 to 7.00)", "spread differs"],
  ["−0.0117", "0.0117", "differs"],
  ["9.7×10¹¹", "9.700", "differs"],
  ["4.956", "no maximum", "differs"],
  ["100 days; printed as 3.30 months", "98.90 (20.1)", "agrees"],
  ["not given", "89%", "not printed"],
  ["445.2", "450.0", "differs", 2],
])("printed %s beside our %s: %s", (printed, ours, verdict, within) => {
  expect(agreement(printed, ours, within)).toBe(verdict);
});

/** A row's place among the paper's rows: the reference value of our figure, its tolerance, and the row's verdict. */
test.each([
  ["mazucheli", { 2: [3.9256, 0.001, "agrees"], 9: [0.8867, 0.001, "agrees"], 10: [1.922, 0.1, "differs"] }],
  ["cancho", { 0: [6.438, 0.15, "differs"], 2: [91.27, 0.1, "agrees"] }],
  ["gupta-wu", { 3: [-228.82, 0.01, "not printed"], 8: [98.9, 0.1, "agrees"], 9: [7.72, 0.01, "agrees"] }],
  ["niyama", { 10: [-0.0112, 0.0005, "spread differs"] }],
  ["mandouh", { 0: [2.524, 0.05, "agrees"], 5: [1.042, 0.01, "agrees"] }],
])("the gallery computes and marks every figure for %s, and they match the references", async (id, references) => {
  const page = await paper(id);
  const [ours, verdicts] = await Promise.all(
    [".ours", "td.verdict"].map((cells) => page.locator(cells).allInnerTexts()),
  );
  expect(ours.filter((cell) => !/^(−?\d|no maximum$)/.test(cell))).toEqual([]);
  expect(verdicts.filter((cell) => !/agrees|differs|not printed/.test(cell))).toEqual([]);
  for (const [row, [value, tolerance, verdict]] of Object.entries(references)) {
    expect(Math.abs(firstNumber(ours[row]) - value), ours[row]).toBeLessThanOrEqual(tolerance);
    expect(verdicts[row], ours[row]).toContain(verdict);
  }
  // One paper that has both verdicts stands for all on a wide, light screen.
  if (id === "mazucheli") expect(await accessibilityViolations(page)).toEqual([]);
});

test("a paper fits a phone, and its example opens in the calculator with the same data, priors and answer", async () => {
  const before = () => addEventListener("result", ({ detail }) => Object.assign(window, { result: detail }));
  const page = await paper("mandouh", { before, colorScheme: "dark", viewport: { width: 360, height: 740 } });
  expect(await accessibilityViolations(page)).toEqual([]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  const inGallery = firstNumber(await page.locator(".ours").first().innerText());
  await page.getByRole("link", { name: /Open in the calculator.*Voltage/ }).click();
  await page.waitForFunction("location.pathname.endsWith('index.html') && window.result");
  const found = await page.evaluate("[result.posterior.parameters.a.mean, result.empirical.counts.failed]");
  expect(found).toEqual([expect.closeTo(inGallery, 3), 30]);
});
