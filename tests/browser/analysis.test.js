import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { createEngine } from "../../lib/node.js";
import { accessibilityViolations, answer, drawnChart, holdableResults, settled, useSite } from "./harness.js";

const references = JSON.parse(readFileSync(new URL("../reference/posteriors.json", import.meta.url), "utf8"));
const engine = await createEngine({ workers: 1 });
const LAWS = (await engine.models()).map(({ id }) => id);
const COMPARED = (await engine.models()).filter(({ defective }) => !defective).length;
engine.close();
const site = useSite();
const row = (page, table, name) => page.getByRole("group", { name: table }).getByRole("row", { name });
const doubts = (page) => page.locator(".answer .doubt");
const openTab = (page, name) => page.getByRole("tab", { name }).click();
const unfold = (page, name) => page.locator("summary", { hasText: name }).click();

test("the picker offers every law, the common ones first, and other kinds of interval", async () => {
  const page = await site.open("#example=head-neck&model=exp-weibull");
  await settled(page);
  const picker = page.getByLabel("Model", { exact: true });
  const offered = await picker.locator("option").evaluateAll((all) => all.map(({ value }) => value));
  expect(offered.slice(0, 3)).toEqual(["", "weibull", "lognormal"]);
  expect(offered.toSorted()).toEqual(["", "all", "piecewise", ...LAWS].sort());
  await page.getByLabel("Kind of interval").selectOption("wald");
  // exp(log 98.9 ± 1.96 × 38.4 / 98.9), from the reference fit.
  await row(page, "Estimates", /^Peak rate.*98\.9 46\.\d to 21\d/).waitFor();
});

test("fit checks draw their plots and give the likelihood-ratio test against the Weibull", async () => {
  const page = await site.open("#example=head-neck&model=exp-weibull");
  await openTab(page, "Fit checks");
  for (const name of [/Weibull paper/, /total time on test/, /^Cox-Snell/, /^Posterior predictive/])
    await drawnChart(page, name);
  expect(await row(page, "Tests against simpler laws", /^Weibull/).innerText()).toMatch(/1\s+7\.72\s+0\.005\s+0\.386/);
  expect(await row(page, "Tests of fit", /^Anderson/).innerText()).toMatch(/\d\.\d{3}$/);
});

test("a law that misses the data is said to, and a click in the ranking selects another", async () => {
  const page = await site.open("#example=aarset&model=lognormal");
  await page.getByRole("group", { name: "Answer" }).getByRole("button", { name: "Compare models" }).click();
  await settled(page);
  expect(await row(page, "Laws ranked by AIC", /^Exponentiated Weibull/).innerText()).toMatch(/boundary.*−219\.89/s);
  await page.getByRole("button", { name: "Weibull", exact: true }).click();
  await answer(page, /No turning point is possible under this law/);
  expect(await answer(page)).toMatch(/^Under the Weibull law, .*The data alone disagrees: .*a bathtub/);
});

test("a boundary fit, which has no test, is still said to miss data that it visibly misses", async () => {
  const page = await site.open("#example=aarset&model=exp-weibull");
  await doubts(page).filter({ hasText: "This law misses the data" }).waitFor();
});

test("a prior that holds the answer away from the data is blamed, rather than the law", async () => {
  const page = await site.open("#model=weibull&priors=scale=lognormal(2.5, 0.01)");
  await doubts(page)
    .filter({ hasText: /prior holds the answer away|prior and the data conflict/ })
    .getByRole("button", { name: "Use default priors" })
    .click();
  await page.waitForURL(/model=weibull$/);
});

test("a conflict with the prior is told once", async () => {
  const page = await site.open("#model=exp-weibull");
  const cluster = await readFile(new URL("../data/cases/tight-cluster.csv", import.meta.url), "utf8");
  await page.getByRole("textbox", { name: "Data" }).fill(cluster);
  await doubts(page).filter({ hasText: "The prior and the data conflict" }).waitFor();
  await settled(page);
  expect(await page.locator(".answer").innerText()).not.toMatch(/holds the answer away|misses the data|sign of misfit/);
});

test("a numeric covariate gets a time ratio, and the turn follows it", async () => {
  const page = await site.open("#example=leukaemia&model=loglogistic");
  await drawnChart(page, /^The turning point against age/);
  const peak = async () => Number(/about ([\d.]+) months/.exec(await answer(page))[1]);
  const atMean = await peak();
  expect(await row(page, "Estimates", /time ratio/).innerText()).toMatch(/0\.9\d\d/);
  await page.getByLabel("Value of age for the answer").fill("20");
  await page.keyboard.press("Enter");
  expect(await peak()).toBeGreaterThan(1.2 * atMean);
});

test("groups are overlaid in one chart, and their names stay text", async () => {
  const page = await site.open("#model=weibull");
  const rows = [3, 5, 8, 9, 12, 14].flatMap((time) => [`${time},a`, `${3 * time},<i>b</i>`]);
  await page.getByRole("textbox", { name: "Data", exact: true }).fill(["time,batch", ...rows].join("\n"));
  await page.getByRole("checkbox", { name: "batch" }).check();
  await drawnChart(page, /^Survival against age for each group/);
  const card = page.locator(".card", { hasText: "Hazard by batch" });
  expect(await card.getByRole("listitem").allInnerTexts()).toEqual(["<i>b</i>", "a"]);
  await row(page, "Estimates", /time ratio to <i>b<\/i> 0\.333/).waitFor();
});

test("one click redoes Mazucheli's first example", async () => {
  const page = await site.open("#example=mazucheli-simulated&model=exp-weibull");
  await unfold(page, "Priors");
  await page.getByRole("button", { name: "Mazucheli: scale fixed at 1" }).click();
  await row(page, "Estimates", /^Peak rate.* 3\.93 /).waitFor();
  // The exact posterior median is 3.887.
  expect(await answer(page)).toMatch(/peaks at about 3\.(8[3-9]|9[0-5])/);
  expect(await page.getByLabel("Prior on shape: rate").inputValue()).toBe("0.001");
});

test("a prior that cannot be is named and stays editable; a firm one moves the estimate", async () => {
  const page = await site.open("#example=appliances&model=exp-weibull");
  await unfold(page, "Priors");
  await page.getByLabel("Prior on shape", { exact: true }).selectOption("gamma");
  const enter = async (label, value) => {
    await page.getByLabel(label).fill(value);
    await page.keyboard.press("Enter");
  };
  await enter("Prior on shape: shape", "-1");
  await page.getByRole("alert").filter({ hasText: /shape/ }).waitFor();
  await enter("Prior on shape: rate", "10000");
  await enter("Prior on shape: shape", "30000");
  await row(page, "Estimates", /^shape.* 3\.00 2\.9\d to 3\.0\d/).waitFor();
});

test("the prior and diagnostics tabs draw every plot, and a chart gives its numbers as a table", async () => {
  const page = await site.open("#model=exp-weibull&tab=prior");
  for (const name of [/density of power, beside its prior/, /from the prior alone/, /four regions/])
    await drawnChart(page, name);
  await page.getByRole("button", { name: "Rao-Blackwell" }).click();
  await settled(page);
  expect(await row(page, "Sensitivity to the prior", /^bathtub/).innerText()).toMatch(/^bathtub\s+2\d%/);
  await openTab(page, "Diagnostics");
  await page.getByLabel("Parameter to examine").selectOption("scale");
  for (const name of [/^Trace.*scale/, /^Rank.*scale/, /autocorrelation.*scale/, /^Pair plot.*power/])
    await drawnChart(page, name);
  const pairs = await page.getByRole("img", { name: /^Pair plot.*power/ }).evaluate((canvas) => {
    const { plot, scales } = canvas.getRootNode().host;
    return [scales.x.min <= Math.min(...plot.layers[0].x), scales.x.max >= Math.max(...plot.layers[0].x)];
  });
  expect(pairs, "the axis holds every draw, in whatever order they come").toEqual([true, true]);
  expect(await row(page, "Posterior summaries", /^shape/).innerText()).toMatch(/1\.00\d$/);
  await page.locator(".card", { hasText: "Autocorrelation of" }).getByRole("button", { name: "Table" }).click();
  await row(page, "The chart’s numbers", "scale 0 1.00").waitFor();
});

test("a ranking that is stopped says that laws are missing, until it is run to its end", async () => {
  const page = await site.open("#example=aarset&model=weibull", { before: holdableResults });
  await settled(page);
  await page.evaluate(() => {
    let passed = 0;
    window.hold = (deliver) => passed++ < 3 && deliver();
  });
  await openTab(page, "Compare models");
  const remark = page.getByText(new RegExp(`Only [1-3] of ${COMPARED} laws are ranked`));
  await remark.waitFor();
  await page.getByRole("button", { name: "Stop" }).click();
  const again = page.getByRole("button", { name: "Run again" });
  await again.waitFor();
  expect(await remark.count()).toBe(1);
  await page.evaluate("window.hold = undefined");
  await again.click();
  await row(page, "Laws ranked by AIC", /./).nth(COMPARED).waitFor();
  expect(await page.getByText("laws are ranked so far").count()).toBe(0);
});

test("All models averages over every law and shows each one's weight", async () => {
  const page = await site.open("#example=aarset&model=all&tab=compare");
  await answer(page, `Averaged over ${COMPARED} laws, early failures are over`);
  const shares = await page
    .getByRole("group", { name: "Laws ranked by LPML" })
    .locator(".meter rect")
    .evaluateAll((bars) => bars.map((bar) => Number.parseFloat(bar.getAttribute("width"))));
  expect(shares).toHaveLength(COMPARED);
  expect(shares.reduce((a, b) => a + b)).toBeCloseTo(100, 3);
  await drawnChart(page, /CPO ratio/);
  await doubts(page)
    .filter({ hasText: "The laws that fit best disagree about the turn" })
    .waitFor({ state: "attached" });
  const { lpml } = references.find(({ data, priors }) => data === "aarset.csv" && priors);
  const cancho = await row(page, "Laws under stated priors", /^Cancho: exp. Weibull/)
    .getByRole("cell")
    .nth(2)
    .innerText();
  expect(Math.abs(Number(cancho.replace("−", "-")) - lpml)).toBeLessThan(0.3);
});

test.each([
  ["light", 1360],
  ["dark", 360],
])("no tab has an accessibility fault or overflows, %s at %i px", async (colorScheme, width) => {
  const page = await site.open("#example=leukaemia", { colorScheme, viewport: { width, height: 900 } });
  await unfold(page, "Priors");
  for (const name of ["Fit checks", "Compare models", "Prior and posterior", "Diagnostics"]) {
    await openTab(page, name);
    await settled(page);
    expect(await accessibilityViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});

test("the kind of bootstrap can be chosen, and is kept in the address", async () => {
  const page = await site.open("#example=voltage&model=weibull&interval=bootstrap");
  const shape = page.locator(".estimates tbody tr").first().locator("td small").first().filter({ hasText: " to " });
  const byRows = await shape.innerText();
  await page.getByLabel("Kind of bootstrap").selectOption("parametric-bca");
  await page.getByText("simulated from the fit, corrected for bias and skew").waitFor();
  await shape.filter({ hasNotText: byRows }).waitFor();
  await page.waitForURL(/bootstrap=parametric-bca/);
});

test("the ranking says that it puts covariates on time when the model has them on a parameter", async () => {
  const page = await site.open("#example=leukaemia&model=weibull&effect=shape&tab=compare");
  await page.getByText("Here the covariates act on time, not on shape").waitFor();
  await page.getByLabel("Covariates act on").selectOption("hazard");
  await page.getByText("Here the covariates act on time").waitFor({ state: "detached" });
});

test("priors and sampler share a fold, and each can still be shown or locked alone", async () => {
  const both = await site.open("#example=aarset&model=weibull&lock=priors");
  await unfold(both, "Priors and sampler");
  expect(await both.getByLabel("Prior on shape", { exact: true }).isDisabled()).toBe(true);
  expect(await both.getByLabel("Seed").isDisabled()).toBe(false);
  const one = await site.open("#example=aarset&model=weibull&panels=sampler");
  await unfold(one, /^Sampler/);
  await one.getByLabel("Seed").waitFor();
  expect(await one.getByLabel("Prior on shape").count()).toBe(0);
});
