import { expect, test } from "vitest";
import { DAY_ZERO, FLEETS, fleetData } from "../validate/fleets-trial.mjs";
import { accessibilityViolations, answer, drawnChart, settled, useSite } from "./harness.js";
import { dataBox, field, finalAnswer, openFile, press, unpacked } from "./visitor.js";

const site = useSite();
const dateOf = (day) => new Date(day * 864e5).toISOString().slice(0, 10);
const tabs = (page) => page.getByRole("tab").allTextContents();
const keyNumbers = (page) => page.locator(".key-numbers dt").allTextContents();

async function openFleet(page, name) {
  const { start, time, status } = fleetData(FLEETS[name], 1500, 1);
  const rows = start.map((day, row) => [`U${row}`, dateOf(day), dateOf(day + time[row]), status[row]]);
  await openFile(page, `${name}.csv`, `Serial,Installed,Last seen,Failed\n${rows.join("\n")}`);
}

async function sharedLink(page) {
  await press(page, "Share");
  const link = await page.getByRole("dialog").getByRole("textbox").first().inputValue();
  await page.keyboard.press("Escape");
  return link;
}

test("a bad batch leads the answer, has its charts, and sets whom the figures are for", async () => {
  const page = await site.open("#example=bad-batch");
  await answer(page, /^\s*Units installed before June 2022 fail 3\.\d times as often.* a constant rate fits/);
  const baseRate = async () => Number(await page.locator(".key-numbers b").first().textContent());
  expect(Math.abs((await baseRate()) - 3.6)).toBeLessThan(0.4);
  await field(page, "Figures are for").selectOption({ label: "units installed before June 2022" });
  await expect.poll(baseRate, { timeout: 60_000 }).toBeGreaterThan(10);
  await page.reload();
  await answer(page, /What follows is for units installed before June 2022/);
  const forecast = await site.open("#example=bad-batch&tab=decide&options=question=failures;among=running;horizon=12");
  // 2,000 or so bad units at 0.9% a month, and 9,400 others at 0.3%.
  await forecast.getByText(/^Expect (5[0-9]\d) of the 11,463 still running/).waitFor();
  await forecast.getByText("each in its own batch").waitFor();
  await page.getByRole("tab", { name: "Batch and calendar" }).click();
  for (const name of [/date of starting/, /against the date:/, /calendar allowed for/, /map by date/])
    await drawnChart(page, name);
  await settled(page);
  expect(await accessibilityViolations(page)).toEqual([]);
});

test("a link carries the dates only where the answer rests on them", async () => {
  const page = await site.open();
  await openFleet(page, "a hot summer");
  await answer(page, /^\s*From July to September 2022/);
  const [said, link] = [await finalAnswer(page), await sharedLink(page)];
  expect(await finalAnswer(await site.open(link))).toBe(said);
  expect(JSON.stringify(unpacked(link))).not.toMatch(/U1\b/);

  await openFleet(page, "wear alone");
  await answer(page, /no clear sign that the batch/);
  await settled(page);
  expect(JSON.stringify(unpacked(await sharedLink(page)))).not.toMatch(
    new RegExp(`\\b${String(DAY_ZERO).slice(0, 2)}\\d{3}\\b`),
  );
  await dataBox(page).fill("7, 34, 42, 63, 64, 74+");
  await expect.poll(() => tabs(page), { timeout: 60_000 }).not.toContain("Batch and calendar");
});

test("repairs show nothing of a single life, and the time to first failure is one click away and back", async () => {
  const page = await site.open("#example=repairs&model=weibull");
  await answer(page, /^\s*Repairs have grown more frequent.* “P9” and “P4” stand out/s);
  await drawnChart(page, /number of repairs/);
  await settled(page);
  expect([await tabs(page), await field(page, "Model").count()]).toEqual([[], 0]);
  expect(await page.locator(".results").textContent()).not.toMatch(/median life|B10|survival|replace/i);
  expect(await accessibilityViolations(page)).toEqual([]);
  await field(page, "Forecast for the next").fill("365");
  await page.keyboard.press("Enter");
  await expect.poll(() => keyNumbers(page), { timeout: 60_000 }).toContain("Repairs in the next 365 days");

  await press(page, "Time to first failure");
  await expect.poll(() => keyNumbers(page), { timeout: 60_000 }).toContain("Median life");
  await press(page.getByRole("group", { name: "Answer" }), "Use every event");
  await answer(page, /^\s*Repairs have grown more frequent/);
  expect(await finalAnswer(await site.open(await sharedLink(page)))).toBe(await finalAnswer(page));
});

test("an exercise on repairs can ask when the rate climbs, but not for a median life", async () => {
  const page = await site.open("#example=repairs&ask=low-end&guess=number");
  await page.getByRole("img", { name: /share of the repairs so far/ }).waitFor();
  await page.getByRole("spinbutton").or(page.getByRole("textbox")).first().fill("2200");
  await press(page, "Check my guess");
  await answer(page, /Repairs have grown more frequent/);
  const refused = await site.open("#example=repairs&ask=median");
  await refused.getByRole("alert").filter({ hasText: "no one lifetime" }).waitFor();
});

test("a pasted list with a trend can be read as one machine, which is then asked when watching ended", async () => {
  const page = await site.open();
  const doubts = page.getByRole("group", { name: "Answer" });
  await dataBox(page).fill(
    "900, 1400, 610, 1200, 500, 840, 300, 410, 90, 220, 120, 40, 175, 20, 66, 31, 80, 12, 45, 9",
  );
  await press(doubts, "The failures of one repaired machine, in order");
  await answer(page, /more frequent|keeps rising/);
  await field(doubts, "Watched up to age").fill("12000");
  await page.keyboard.press("Enter");
  await answer(page, /less frequent|rises, then falls/);
  expect(await field(doubts, "Watched up to age").count()).toBe(0);
});

test("the events of each arm of a trial are followed side by side", async () => {
  const rows = Array.from({ length: 20 }, (_, patient) => {
    const [arm, gap] = patient % 2 ? ["new", 4] : ["placebo", 2];
    const events = Array.from({ length: 8 / gap }, (_, k) => `${patient},${arm},${(k + 1) * gap - patient / 21},1`);
    return [...events, `${patient},${arm},9,0`];
  });
  const page = await site.open();
  await openFile(page, "trial.csv", `patient,arm,months,relapse\n${rows.flat().join("\n")}`);
  await press(page.locator(".lead").first(), "They are a repaired machine's events");
  await field(page, "Group by").selectOption("arm");
  const table = page.getByRole("group", { name: "Groups" });
  await table.waitFor();
  expect((await table.locator("tbody tr").allInnerTexts()).map((row) => row.match(/[a-z]+|\d+/g).slice(0, 4))).toEqual([
    ["new", "10", "20", "2"],
    ["placebo", "10", "40", "4"],
  ]);
});
