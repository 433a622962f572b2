// Two whole pieces of work, done by clicks from an empty address, and held to figures that are worked out here.

import { expect, test } from "vitest";
import {
  cardOf,
  faultsOfCharts,
  lineAfter,
  MEDIANS,
  numbersIn,
  PUMPS,
  PUMPS_TEXT,
  press,
  recordText,
  saved,
  svgTexts,
  TRIAL,
  TRIAL_TEXT,
  toThreeFigures,
  weibullFit,
} from "./figures-harness.js";
import { settled, useSite } from "./harness.js";

const site = useSite();
const openTab = (page, name) => page.getByRole("tab", { name }).click();

async function opened(text, groups) {
  const page = await site.open("", { before: recordText });
  await page
    .getByLabel("Open file")
    .setInputFiles({ name: "data.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.getByLabel("Group by").selectOption(groups);
  return page;
}

/** Barlow and Proschan's age replacement: the age of least cost for each hour run, by a search hour by hour. */
function bestReplacementAge({ shape, scale }, planned, afterFailure) {
  const survival = (age) => Math.exp(-((age / scale) ** shape));
  let [best, run] = [{ rate: Infinity }, 0];
  for (let age = 1; age < 2 * scale; age++) {
    run += survival(age - 0.5);
    const rate = (afterFailure - (afterFailure - planned) * survival(age)) / run;
    if (rate < best.rate) best = { age, rate };
  }
  return best.age;
}

/** The Kaplan-Meier median, and the area under the curve up to `horizon`. */
function productLimit(rows, horizon) {
  const ordered = rows.toSorted((a, b) => a.months - b.months || b.status - a.status);
  let [survival, area, last, median] = [1, 0, 0, undefined];
  ordered.forEach(({ months, status }, place) => {
    area += survival * (Math.min(months, horizon) - last);
    last = Math.min(months, horizon);
    survival *= 1 - status / (ordered.length - place);
    if (survival <= 0.5) median ??= months;
  });
  return { median, area };
}

test("an engineer takes two suppliers with failure modes to a Weibull plot, B10 and a replacement age in one report", async () => {
  const fits = Object.fromEntries(
    ["Acme", "Borg"].map((name) => {
      const own = PUMPS.filter(({ supplier }) => supplier === name);
      return [
        name,
        weibullFit(
          own.map(({ hours }) => hours),
          own.map(({ mode }) => mode !== ""),
        ),
      ];
    }),
  );
  const page = await opened(PUMPS_TEXT, "Supplier");
  await page.getByLabel("Model", { exact: true }).selectOption("weibull");
  for (const tab of ["Failure modes", "Weibull plot"]) {
    await openTab(page, tab);
    expect(await faultsOfCharts(page)).toEqual([]);
  }
  await cardOf(page, "Weibull plot").getByRole("button", { name: "Enlarge and edit" }).click();
  await page.getByLabel("Title", { exact: true }).fill("Figure 1. Pump life");
  await page.keyboard.press("Escape");
  await openTab(page, "Predict and decide");
  await press(page, "Replacement");
  await page.getByLabel("For", { exact: true }).selectOption({ label: "Acme" });
  await press(page, "Max. likelihood");
  await page.getByLabel("Cost of a planned replacement").fill("100");
  await page.getByLabel("Cost of a replacement after failure").fill("500");
  await page.keyboard.press("Enter");
  await press(page, "Export");
  const sections = page.getByRole("group", { name: "Sections of the report" });
  await sections.getByLabel("Failure modes").check();
  await settled(page);
  const file = await saved(page, page.getByRole("button", { name: "Save report" }));

  const report = await site.open(site.server.add("report.html", file));
  const text = await report.locator("main").innerText();
  expect(text).toMatch(
    /Data: 120 units.*Model: Weibull.*Under the Weibull law.*“Bearing” causes the most failures.*Methods/s,
  );
  const plot = await report.getByRole("img", { name: /^Weibull probability plot/ }).evaluate((svg) => svg.outerHTML);
  const texts = await svgTexts(report, plot);
  expect(texts[0].text).toBe("Figure 1. Pump life");
  for (const [name, { shape, scale, b10, failures, suspended }] of Object.entries(fits)) {
    expect(lineAfter(texts, name).flatMap(numbersIn)).toEqual([
      toThreeFigures(shape),
      toThreeFigures(scale),
      failures,
      suspended,
    ]);
    const row = report.getByRole("group", { name: "Weibull estimates" }).getByRole("row", { name });
    const [estimate, lower, upper] = numbersIn(await row.getByRole("cell").nth(2).innerText());
    expect([estimate, lower < b10 && b10 < upper]).toEqual([toThreeFigures(b10), true]);
  }
  const replacement = cardOf(report, "When should a unit be replaced?");
  const [age] = numbersIn(/an age of about \S+ hours/.exec(await replacement.innerText())[0]);
  expect(age).toBe(toThreeFigures(bestReplacementAge(fits.Acme, 100, 500)));
  expect(await replacement.locator(".basis").innerText()).toMatch(
    /for Acme, fitted by itself.*Weibull law \(maximum likelihood/,
  );
});

test("a clinician takes a trial with arms coded 0 and 1 to each arm's peak, median and restricted mean, and an SVG with numbers at risk", async () => {
  const arms = [0, 1].map((arm) => TRIAL.filter((row) => row.arm === arm));
  const page = await opened(TRIAL_TEXT, "arm");
  await page.getByLabel("Model", { exact: true }).selectOption("loglogistic");
  await openTab(page, "Groups");
  await page.getByLabel(/^Restricted mean up to/).fill("24");
  await page.keyboard.press("Enter");
  const table = page.getByRole("group", { name: "Figures for each arm" });
  await table.getByRole("columnheader", { name: /^Restricted mean to 24/ }).waitFor();
  expect(await faultsOfCharts(page)).toEqual([]);
  const under = async (head, arm) => {
    const place = (await table.getByRole("columnheader").allInnerTexts()).findIndex((each) => head.test(each));
    return table.locator("tbody tr").nth(arm).locator("th, td").nth(place).innerText();
  };
  for (const [arm, rows] of arms.entries()) {
    const turn = await under(/^Turn/, arm);
    const [, lower, upper] = numbersIn(turn);
    const peak = MEDIANS[arm] * 2 ** (1 / 3);
    expect([turn.slice(0, 7), lower < peak && peak < upper]).toEqual(["peak at", true]);
    expect(numbersIn(await under(/^Median, Kaplan-Meier/, arm))[0] / productLimit(rows, 24).median).toBeCloseTo(1, 2);
  }
  await press(page, "Data alone");
  await table.getByRole("columnheader", { name: "Restricted mean to 24, Kaplan-Meier" }).waitFor();
  for (const [arm, rows] of arms.entries()) {
    expect(numbersIn(await under(/^Restricted mean/, arm))[0]).toBe(toThreeFigures(productLimit(rows, 24).area));
  }

  await openTab(page, "Kaplan-Meier");
  const card = cardOf(page, "Kaplan-Meier");
  const figure = async () => {
    expect(await faultsOfCharts(page)).toEqual([]);
    const file = await saved(page, card.getByRole("button", { name: "Save SVG" }));
    const texts = await svgTexts(page, file);
    return { file: `${file}`, texts, words: texts.map(({ text }) => text).join(" ") };
  };
  const { file, texts, words } = await figure();
  expect(words).toMatch(
    /for each arm, fitted by itself.*Log-rank test: p < 0\.001.*400 patients \(data.txt\).*Censored.*Event-free.*Number at risk/,
  );
  expect(words).not.toMatch(/Model|unit|running|fail/i);
  const ticks = texts.filter(({ y }) => y === texts.find(({ text }) => text === "0").y).map(({ text }) => Number(text));
  expect(ticks).toEqual(expect.arrayContaining([0, 10, 20, 30, 40, 50]));
  for (const [arm, rows] of arms.entries()) {
    const atRisk = ticks.map((time) => rows.filter(({ months }) => months >= time).length);
    expect(lineAfter(texts, `arm ${arm}`).map(Number)).toEqual(atRisk);
  }
  const censoredTimes = new Set(TRIAL.filter(({ status }) => !status).map(({ arm, months }) => `${arm} ${months}`));
  // One more tick stands in the key.
  expect(file.match(/stroke-width="1\.2"/g).length).toBe(censoredTimes.size + 1);

  await card.getByRole("checkbox", { name: "Model" }).check();
  expect((await figure()).words).toContain("Beside it: the log-logistic law");
});
