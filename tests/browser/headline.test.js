import { expect, test } from "vitest";
import { accessibilityViolations, answer, holdableResults, settled, stallTimers, useSite } from "./harness.js";

const site = useSite();
const dataBox = (page) => page.getByRole("textbox", { name: "Data", exact: true });
/** Typing many lines at once takes Chromium a layout for each. */
const paste = (page, text) =>
  dataBox(page).evaluate((box, value) => Object.assign(box, { value }).dispatchEvent(new Event("input")), text);
const keyNumber = (page, name) => page.locator(".key-numbers dl > div:not(.stale)", { hasText: name }).locator("b");
const numberIn = async (element) => Number((await element.innerText()).replace(/[^\d.]/g, ""));

/** Lifetimes at evenly spaced probabilities, so that they follow the law exactly; `life` takes the cumulative hazard. */
const evenly = (count, life) => Array.from({ length: count }, (_, k) => life(-Math.log(1 - (k + 0.5) / count)));
const list = (times) => times.map((time) => time.toFixed(4)).join("\n");
const weibull = (shape, scale) => (hazard) => scale * hazard ** (1 / shape);

async function opened(text, address = "") {
  const page = await site.open(address);
  await answer(page);
  await paste(page, text);
  await page.waitForURL(/z=/);
  await settled(page);
  return page;
}

test("a constant rate is said to fit, and its key numbers are the exponential law's", async () => {
  const page = await opened(list(evenly(400, weibull(1, 100))));
  await answer(page, /A constant rate fits/);
  await settled(page);
  expect((await numberIn(keyNumber(page, "Median life"))) / (100 * Math.LN2)).toBeCloseTo(1, 1);
  expect((await numberIn(keyNumber(page, "B10 life"))) / 10.54).toBeCloseTo(1, 0);
  expect(await page.locator(".key-numbers").innerText()).not.toMatch(/Lowest|Peak/);
});

test("a step in the rate is found by the piecewise model, which has no priors or chains to set", async () => {
  const times = evenly(600, (hazard) => (hazard < 0.5 ? 100 * hazard : 50 + 25 * (hazard - 0.5)));
  const page = await opened(list(times), "#model=piecewise");
  const text = await answer(page, /changes once/);
  const [, ratio, age] = /multiplied by ([\d.]+) .* at about ([\d.]+)/.exec(text);
  expect([ratio / 4, age / 50]).toEqual([expect.closeTo(1, 0.7), expect.closeTo(1, 1)]);
  expect(await page.locator("summary", { hasText: /Priors|Sampler/ }).count()).toBe(0);
  expect(await page.getByRole("tab", { name: "Diagnostics" }).count()).toBe(0);
  expect(await accessibilityViolations(page)).toEqual([]);
});

test("the law-free headline comes before any chain's result, and all that is old under it is dimmed", async () => {
  const page = await site.open("#example=aarset", { before: holdableResults });
  await answer(page, /bathtub/);
  await settled(page);
  await page.evaluate(() => {
    window.held = [];
    // A slow law-free answer gives the chains the chance to take every Worker first.
    window.hold = (deliver, job) =>
      job === "drawChains" ? held.push(deliver) : setTimeout(deliver, job === "lawFreePosterior" ? 500 : 0);
  });
  await paste(page, list(evenly(200, weibull(1, 100))));
  await page.waitForFunction("held.length > 0");
  await page.locator(".headline", { hasText: /^A constant rate fits/ }).waitFor();
  expect(await page.getByRole("status").innerText()).not.toMatch(/law holds/);
  const opacity = (part) => page.locator(part).evaluate((element) => Number(getComputedStyle(element).opacity));
  expect([await opacity(".answer-body"), (await opacity(".results")) < 0.5]).toEqual([1, true]);
  await page.evaluate("window.hold = undefined; for (const deliver of held) deliver()");
  await answer(page, /If the exponentiated Weibull law holds/);
});

test("an answer that comes soon replaces the last one whole, with nothing dimmed in between", async () => {
  const page = await site.open("#example=aarset");
  await answer(page, /bathtub/);
  await settled(page);
  await stallTimers(page, 200);
  await page.evaluate(() => {
    const { shadowRoot } = document.querySelector("hazard-scope");
    window.seen = new Set();
    new MutationObserver(() => {
      const [headline, law] = [".headline", ".second-opinion"].map(
        (part) => shadowRoot.querySelector(part).textContent,
      );
      const { opacity } = getComputedStyle(shadowRoot.querySelector(".results"));
      const hasOldNumbers = shadowRoot.querySelector(".key-numbers .stale") !== null;
      seen.add(
        [
          /wear-out/.test(headline) ? "old" : "new",
          /law holds/.test(law) ? "new" : "old",
          opacity,
          hasOldNumbers,
        ].join(),
      );
    }).observe(shadowRoot, { subtree: true, attributes: true, characterData: true });
  });
  await paste(page, list(evenly(1000, weibull(1, 100))));
  await answer(page, /A constant rate fits/);
  expect(await page.evaluate("[...seen]")).toEqual(["old,old,1,false", "new,new,1,false"]);
});

test("naming the default law puts it first, is kept in the address, and can be undone", async () => {
  const page = await site.open("#example=appliances");
  await answer(page, /^\s*A constant rate fits/);
  await page.getByLabel("Model", { exact: true }).selectOption("exp-weibull");
  await page.waitForURL(/model=exp-weibull/);
  await page.reload();
  expect(await answer(page)).toMatch(
    /^Under the exponentiated Weibull law, .*a bathtub.*The data alone .*constant rate/,
  );
  await page.getByLabel("Model", { exact: true }).selectOption("");
  await answer(page, /^\s*A constant rate fits/);
  await page.waitForURL(/#example=appliances$/);
});

test("the result event keeps the law's posterior and fit, and has the law-free answer too", async () => {
  const listen = `document.addEventListener("result", ({ detail }) => { window.told = detail; })`;
  const page = await site.host(`<script>${listen}</script><hazard-scope panels="answer"></hazard-scope>`);
  await page.waitForFunction("window.told");
  const models = await page.evaluate(
    "[told.posterior.model, told.fit.model, told.flexible.model, told.data.time.length]",
  );
  expect(models).toEqual(["exp-weibull", "exp-weibull", "flexible", 60]);
});

test("a trial is told in a clinician's words, its 0/1 arm has no average, and it can be grouped", async () => {
  const rows = [0, 1].flatMap((arm) =>
    evenly(60, weibull(1.5, 10 + 10 * arm)).map((time) => `${time.toFixed(2)},1,${arm}`),
  );
  const page = await opened(["months,status,arm", ...rows].join("\n"), "#model=weibull");
  await answer(page, /event rate/);
  await page.getByRole("checkbox", { name: "arm" }).check();
  await page.getByText("This is for arm 0.").first().waitFor();
  await settled(page);
  expect((await numberIn(keyNumber(page, "Median survival"))) / (10 * Math.LN2 ** (1 / 1.5))).toBeCloseTo(1, 1);
  await page.getByLabel("Restricted mean").fill("0.5");
  await page.keyboard.press("Enter");
  await keyNumber(page, "Restricted mean")
    .filter({ hasText: /^0\.49/ })
    .waitFor();
  expect(await page.locator(".analyse").innerText()).not.toMatch(
    /still running|\bunits\b|failure|the average arm|arm 0\.5/,
  );
  await page.getByRole("group", { name: "About" }).getByRole("button", { name: "parts" }).click();
  await answer(page, /failure rate/);
  await keyNumber(page, "B10 life").waitFor();
  expect(await page.getByLabel("Group by").locator("option").allInnerTexts()).toEqual(["Nothing", "arm"]);
});

test("a plateau is the one doubt about the law, and its button adds the cure fraction", async () => {
  const page = await opened(`${list(evenly(150, weibull(2, 10)))}\n${"60+\n".repeat(100)}`, "#model=weibull");
  expect(await page.locator(".doubt").count()).toBe(1);
  await page.getByRole("button", { name: "Add a cure fraction" }).click();
  await answer(page, /Under the Weibull law with a cure fraction, .* rises, then falls/s);
  expect(await numberIn(keyNumber(page, "Cure fraction"))).toBeCloseTo(40, -0.5);
  expect(await page.locator(".doubt", { hasText: "plateau" }).count()).toBe(0);
  await page.reload();
  await answer(page, /with a cure fraction/);
});

test("with no failures, an assumed shape gives the Weibayes bound", async () => {
  const page = await opened("1000+\n".repeat(10));
  await page.getByRole("button", { name: "Assume a Weibull shape" }).click();
  const scale = Math.sqrt((10 * 1000 ** 2) / -Math.log(0.05));
  const bound = keyNumber(page, "B10 life").filter({ hasText: "≥" });
  expect((await numberIn(bound)) / (scale * Math.sqrt(-Math.log(0.9)))).toBeCloseTo(1, 2);
});

test("a temperature gives its activation energy and life in use, and as a factor on the hazard its ratio", async () => {
  const scaleAt = (celsius) => 1e-6 * Math.exp(0.7 / (8.617333e-5 * (celsius + 273.15)));
  const rows = [80, 100, 120].flatMap((celsius) =>
    evenly(30, weibull(2, scaleAt(celsius))).map((time) => `${time.toFixed(1)},1,${celsius}`),
  );
  const page = await opened(["hours,status,temperature", ...rows].join("\n"), "#model=weibull");
  await page.getByRole("checkbox", { name: "temperature" }).check();
  await page.getByLabel("Covariates act on").selectOption("hazard");
  await page.getByRole("row", { name: /hazard ratio 1\.1\d/ }).waitFor();
  await answer(page, /The model assumes that covariates multiply the hazard/);
  await page.getByLabel("Covariates act on").selectOption("time");
  await page.getByLabel("How temperature enters").selectOption("arrhenius");
  await page.getByRole("row", { name: /activation energy \(eV\) 0\.700/ }).waitFor();
  await page.getByLabel("Value of temperature for the answer").fill("40");
  await page.keyboard.press("Enter");
  await page.getByText("This is for temperature 40").first().waitFor();
  await settled(page);
  expect((await numberIn(keyNumber(page, "Median life"))) / (scaleAt(40) * Math.sqrt(Math.LN2))).toBeCloseTo(1, 0.5);
});

test.each([
  [1366, 768],
  [375, 720],
])("the first screen of %i by %i px has the answer, the tabs and a chart", async (width, height) => {
  const page = await site.open("", { viewport: { width, height } });
  await settled(page);
  const chart = await page.getByRole("img", { name: /^Hazard against/ }).boundingBox();
  expect(chart.y + chart.height / 2).toBeLessThan(height);
  expect(chart.width).toBeGreaterThan(0.65 * width);
  expect((await page.getByRole("tablist").boundingBox()).y).toBeLessThan(chart.y);
  for (const label of ["Group by", "Covariates act on", "Cure fraction"]) {
    expect(await page.getByLabel(label).count()).toBe(0);
  }
});

test("a frame adds nothing to its host's history, and says why it is empty where scripts are barred", async () => {
  const frame = (more) =>
    `<iframe title="Analysis" width="1000" height="700" src="index.html#model=weibull" ${more}></iframe>`;
  const page = await site.host(frame("") + frame('sandbox=""'));
  const [working, barred] = [0, 1].map((place) => page.locator("iframe").nth(place).contentFrame());
  await answer(working);
  const before = await page.evaluate("history.length");
  await working.getByLabel("Model", { exact: true }).selectOption("exponential");
  await page.waitForFunction('frames[0].location.hash.includes("exponential")');
  expect(await page.evaluate("history.length")).toBe(before);
  expect(await barred.locator("body").innerText()).toMatch(/^[^L]*needs JavaScript.*allow-scripts\.\s*$/);
  expect(page.problems.splice(0).filter((problem) => !problem.includes("sandboxed"))).toEqual([]);
});

test("a flood of changes stays within WebKit's limit on history updates, and the address ends on the last", async () => {
  const page = await site.open("#panels=model&model=exponential&draws=10");
  await page.getByLabel("Model", { exact: true }).waitFor();
  await page.locator("hazard-scope").evaluate(async (scope) => {
    const replace = history.replaceState.bind(history);
    window.updates = [];
    history.replaceState = (...given) => {
      window.updates.push(performance.now());
      replace(...given);
    };
    for (let change = 1; change <= 150; change++) {
      scope.state = { unit: `u${change}` };
      await scope.updateComplete;
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  await page.waitForURL(/unit=u150/);
  const times = await page.evaluate("updates");
  const inTenSeconds = times.map((start) => times.filter((time) => time >= start && time < start + 10_000).length);
  expect(Math.max(...inTenSeconds)).toBeLessThan(30);
});
