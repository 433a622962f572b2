import { expect, test } from "vitest";
import { useSite } from "./harness.js";

const site = useSite();
const numbers = (text) =>
  text
    .replace("−", "-")
    .match(/-?\d[\d,]*(\.\d+)?/g)
    .map((each) => Number(each.replace(",", "")));

/** Each lesson's right answer, with what the revealed figures must show for it to be right. */
const LESSONS = [
  ["The one at four months", /about ([\d.]+) in.* about ([\d.]+\d)/, (early, late) => early > late],
  // 26 of the 60 appliances outlasted 2 thousand cycles, but only 9 of the 43 that failed by 3.
  ["It goes down", /drops to (\d+)%/, (share) => Math.abs(share - 21) < 5],
  ["It narrows more than that", /([\d.]+) times narrower/, (times) => times > 5],
  ["Is all but sure of it", /now >?(\d+)%/, (share) => share >= 99],
  ["A fifth or fewer", /about ([\d,]+)/, (worth) => worth <= 4000],
  ["About as well", /is ([\d.]+), against ([\d.]+)/, (one, other) => Math.abs(one - other) < 2],
];

test("the calculator bears out the answer to each lesson's question", async () => {
  const page = await site.open("#model=exponential");
  await page.getByRole("link", { name: "Learn" }).click();
  for (const [choice, pattern, holds] of LESSONS) {
    await page.getByLabel(choice).check();
    await page.getByRole("button", { name: "Ask the calculator" }).click();
    const revealed = await page.locator(".revealed", { hasText: "Right." }).textContent();
    expect(holds(...pattern.exec(revealed).slice(1).flatMap(numbers)), revealed).toBe(true);
    await page.getByRole("link", { name: /^Next/ }).click();
  }
});

test("an explanation that comes after the guess has changed is not shown", async () => {
  const page = await site.open("learn.html#models");
  await page.locator("learn-lesson").evaluate(({ lesson }) => {
    lesson.question.explain = () => new Promise((deliver) => Object.assign(window, { deliver }));
  });
  await page.getByLabel("About as well").check();
  await page.getByRole("button", { name: "Ask the calculator" }).click();
  await page.waitForFunction("'deliver' in window");
  await page.getByLabel("Much better").check();
  await page.evaluate(() => {
    window.deliver("Too late.");
    return new Promise(requestAnimationFrame);
  });
  expect(await page.locator(".revealed").textContent()).toBe("");
});

test("the chain of the MCMC lesson walks the engine's own draws, and moves only when asked", async () => {
  const before = () =>
    addEventListener("result", ({ detail }) => Object.assign(window, { draws: detail.posterior.draws }));
  const page = await site.open("learn.html#mcmc", { before });
  await page.getByText("Step 1: the chain starts").waitFor();
  await page.getByRole("button", { name: "100 steps" }).click();
  await page.getByRole("button", { name: "One step" }).click();
  const { shape, power } = await page.evaluate(() => ({
    shape: [...draws.shape.slice(0, 102)],
    power: [...draws.power.slice(0, 102)],
  }));
  const bathtubs = shape.filter((value, k) => value > 1 && value * power[k] < 1).length;
  const tally = await page.locator(".tally", { hasText: "Step 102" }).textContent();
  expect(tally).toContain(`shape ${shape[101].toPrecision(3)}, power ${power[101].toPrecision(3)}`);
  expect(tally).toContain(`${bathtubs} of 102`);
});

/** A row's place among the paper's rows, and the reference value of our figure with its tolerance. */
test.each([
  ["mazucheli", { 2: [3.9256, 0.001], 9: [0.8867, 0.001], 10: [1.922, 0.1] }],
  ["cancho", { 0: [6.438, 0.15], 2: [91.27, 0.1] }],
  ["gupta-wu", { 3: [-228.82, 0.01], 8: [98.9, 0.1], 9: [7.72, 0.01] }],
  ["niyama", {}],
  ["mandouh", { 0: [2.524, 0.05], 5: [1.042, 0.01] }],
])("the gallery computes every figure for %s, and they match the references", async (paper, references) => {
  const page = await site.open(`learn.html#${paper}`);
  await page.locator("main:has(.ours):not(:has(.ours:text-is('…')))").waitFor();
  const ours = await page.locator(".ours").allTextContents();
  expect(ours.filter((cell) => !/^(−?\d|no maximum$)/.test(cell))).toEqual([]);
  for (const [row, [value, tolerance]] of Object.entries(references)) {
    expect(Math.abs(numbers(ours[row])[0] - value), ours[row]).toBeLessThanOrEqual(tolerance);
  }
});
