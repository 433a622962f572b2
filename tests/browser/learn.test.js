import { afterEach, expect, test } from "vitest";
import { accessibilityViolations, useSite } from "./harness.js";

const site = useSite();
const PHONE = { colorScheme: "dark", viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const LESSONS = ["hazard", "censoring", "turning-point", "prior", "mcmc", "models", "mixtures", "batches"];

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const slider = (page, name) => page.getByRole("slider", { name });
const still = (page) => page.locator('.picture[aria-busy="false"]').waitFor();
const figureOf = (page, title) => page.locator("figure").filter({ has: page.getByText(title, { exact: true }) });
const ticks = (page) => page.locator("figure text:not(.note)").allTextContents();
const reading = (page) => page.locator(".reading").innerText();
const middle = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const widthOf = (line) => line.at(-1)[0] - line[0][0];
const peakOf = (line) => line.reduce((top, point) => (point[1] > top[1] ? point : top));
const heightAt = (line, x) => line.findLast((point) => point[0] <= x + 1e-3)[1];

/** One wide, light page serves every lesson, as it does for a reader: loading it costs more than a lesson's test. */
let desk;
const problems = [];
afterEach(() => expect(problems.splice(0)).toEqual([]));

async function lesson(id) {
  if (!desk) {
    desk = await site.browser.newPage({ viewport: { width: 1360, height: 900 } });
    desk.setDefaultTimeout(120_000);
    desk.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    desk.on("pageerror", (error) => problems.push(error.message));
  }
  await desk.goto(`${site.server.url}learn.html#${id}`);
  await still(desk.locator(`hazard-lesson[lesson="${id}"]`));
  return desk;
}

/** The lines of a trace as they are drawn, turned back into values by the ends of the axes. */
async function drawn(figure, name, [right, top]) {
  await still(figure.page());
  const path = await figure.locator(`[data-name="${name}"]`).getAttribute("d");
  const point = (text) => text.split(" ").map(Number.parseFloat);
  const lines = path.split("M").slice(1);
  return lines.map((line) =>
    line
      .split("L")
      .map(point)
      .map(([x, y]) => [(x * right) / 100, top * (1 - y / 100)]),
  );
}

/** Drags a handle to shares of its diagram's axes. */
async function drag(page, name, [right, up], touch) {
  const knob = slider(page, name).locator(".knob");
  await knob.evaluate((element) => element.scrollIntoView({ block: "center" }));
  const frame = await page
    .locator("figure", { has: slider(page, name) })
    .locator("rect")
    .boundingBox();
  const box = await knob.boundingBox();
  const from = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  const to = { x: frame.x + right * frame.width, y: frame.y + (1 - up) * frame.height };
  if (touch) {
    const session = await page.context().newCDPSession(page);
    const send = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await send("touchStart", from);
    for (const k of [1, 2, 3, 4])
      await send("touchMove", { x: from.x + ((to.x - from.x) * k) / 4, y: from.y + ((to.y - from.y) * k) / 4 });
    return send("touchEnd");
  }
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

/** The figures in the explanation of the right answer. The page must then break no rule of accessibility. */
async function explained(page, choice, pattern) {
  await page.getByLabel(choice, { exact: true }).check();
  await press(page, "Check my guess");
  const text = await page.locator(".revealed", { hasText: "Right." }).textContent();
  expect(text).toMatch(pattern);
  expect(await accessibilityViolations(page)).toEqual([]);
  return pattern.exec(text).slice(1).map(Number);
}

test("a higher hazard shortens the lives, and survival and density follow it exactly, over a ghost", async () => {
  const page = await lesson("hazard");
  const [survival, density, lamps] = ["Survival", "Density", "40 lamps"].map((title) => figureOf(page, title));
  const axes = await ticks(page);
  const ghostKey = survival.getByText("Before your change");
  expect(await ghostKey.isVisible()).toBe(false);
  await press(page, "Constant");
  expect(await ghostKey.isVisible()).toBe(true);
  const [before] = await drawn(survival, "Truth", [12, 1]);
  const lives = (await drawn(lamps, "Working", [12, 1])).map(widthOf);
  expect(heightAt(before, 6)).toBeCloseTo(Math.exp(-0.2 * 6), 3);
  await drag(page, "Hazard at 3 months", [0.25, 1.2]);
  // The hazard has gained a triangle 6 months wide and 0.2 high.
  expect(heightAt((await drawn(survival, "Truth", [12, 1]))[0], 6)).toBeCloseTo(Math.exp(-1.2 - 0.6), 3);
  expect(heightAt((await drawn(density, "Truth", [12, 0.4]))[0], 3)).toBeCloseTo(0.4 * Math.exp(-0.9), 3);
  expect(await drawn(survival, "Before your change", [12, 1])).toEqual([before]);
  const shorter = (await drawn(lamps, "Working", [12, 1])).map(widthOf);
  expect(shorter.every((life, k) => life <= lives[k])).toBe(true);
  expect(middle(shorter)).toBeLessThan(middle(lives));
  expect(await ticks(page)).toEqual(axes);

  await press(page, "Watch them fail");
  await press(page, "Pause");
  expect(Math.max(...(await drawn(lamps, "Working", [12, 1])).map(widthOf))).toBeLessThan(11);
  const counts = await explained(page, "The first", /About (\d+) fail in the first month and (\d+)/);
  expect(counts).toEqual([0, 4].map((month) => Math.round(1000 * Math.exp(-0.2 * month) * -Math.expm1(-0.2))));
});

test("Kaplan-Meier is the engine's own for the lives drawn, and stays nearer the truth than deleting", async () => {
  const page = await lesson("censoring");
  const [survival, lamps] = [figureOf(page, "Survival"), figureOf(page, "40 lamps")];
  const curve = async (name) => (await drawn(survival, name, [12, 1]))[0];
  await drag(page, "End of the test", [0.75, 0.5]);
  const [failed, censored] = await Promise.all(["Failed", "Censored"].map((name) => drawn(lamps, name, [12, 1])));
  const data = {
    time: [...failed, ...censored].map(([[age]]) => age),
    status: [...failed.map(() => 1), ...censored.map(() => 0)],
  };
  const own = await page.evaluate(
    async (data) => (await (await Hazardscope.createEngine({ workers: 1 })).empirical({ data })).survival,
    data,
  );
  const [kept, deleted, truth] = await Promise.all(["Kaplan-Meier", "Censored lamps deleted", "Truth"].map(curve));
  expect(widthOf(kept)).toBeCloseTo(9, 1);
  expect(own.time.length).toBeGreaterThan(15);
  for (const [k, age] of own.time.entries()) expect(heightAt(kept, age)).toBeCloseTo(own.estimate[k], 3);
  expect(Math.abs(heightAt(kept, 6) - heightAt(truth, 6))).toBeLessThan(0.1);
  expect(heightAt(truth, 6) - heightAt(deleted, 6)).toBeGreaterThan(0.15);
  await press(page, "Previous failure");
  expect(await drawn(lamps, "Failed", [12, 1])).toHaveLength(failed.length - 1);
  const [share, left, of, product] = /([\d.]+)% × (\d+)\/(\d+) = ([\d.]+)%/.exec(await reading(page)).slice(1);
  expect(Math.abs((share * left) / of - product)).toBeLessThanOrEqual(0.1);
  const [said, estimated, is] = await explained(page, "It is too low", /say (\d+)%.* says (\d+)%.* is (\d+)%/);
  expect(said).toBeLessThan(is - 20);
  await press(page, "New lamps");
  await press(page, "See it in the picture");
  expect(await survival.locator(".note").allTextContents()).toEqual([`${said}%`, `${estimated}%`]);
});

test("intervals from fresh samples stack up about the truth, and narrow as the sample grows", async () => {
  const page = await lesson("turning-point");
  const stack = figureOf(page, "Intervals for the turning point");
  await slider(page, "Lamps in a test").press("End");
  const [[[truth]]] = await drawn(stack, "Truth", [12, 1]);
  const both = async () => [await drawn(stack, "Holds the truth", [12, 1]), await drawn(stack, "Misses it", [12, 1])];
  const [large, small] = (await both()).flat().sort((a, b) => b[0][1] - a[0][1]);
  const [[[from], [to]]] = await drawn(figureOf(page, "Hazard"), "Interval for the turn", [12, 1]);
  expect([from, to]).toEqual(large.map(([age]) => age));
  expect(widthOf(large)).toBeLessThan(widthOf(small) / 2);
  const [few, many] = await explained(page, "It shrinks to about a half", /from ([\d.]+) months wide to (\d\.\d+)/);
  expect(Math.abs(many / few - 0.5)).toBeLessThan(0.1);
  const [holding, missing] = await both();
  expect(holding.every(([[from], [to]]) => from <= truth && truth <= to)).toBe(true);
  expect(missing.every(([[from], [to]]) => truth < from || to < truth)).toBe(true);
  expect(holding.length).toBeGreaterThanOrEqual(17);
  expect(new Set([...holding, ...missing].map(([[from], [to]]) => `${from} ${to}`)).size).toBe(20);
});

test("the posterior is the prior times the likelihood, follows the prior, and is freed from it by data", async () => {
  const page = await lesson("prior");
  const curves = () =>
    Promise.all(
      ["Prior", "Likelihood", "Posterior"].map(
        async (name) => (await drawn(page.locator("figure"), name, [0.6, 1]))[0],
      ),
    );
  const pull = async () => {
    const peaks = [];
    for (const place of [0.2, 0.7]) {
      await drag(page, "Peak of the prior", [place, 0.25]);
      const [prior, likelihood, posterior] = await curves();
      const product = prior.map(([x, y], k) => [x, y * likelihood[k][1]]);
      expect(peakOf(prior)[0]).toBeCloseTo(0.6 * place, 2);
      expect(Math.abs(peakOf(posterior)[0] - peakOf(product)[0])).toBeLessThan(0.005);
      expect(peakOf(posterior)[1]).toBeLessThan(1);
      peaks.push(peakOf(posterior)[0]);
    }
    return peaks[1] - peaks[0];
  };
  const [lower, upper] = /Now .* between ([\d.]+) and ([\d.]+)\. That misses/.exec(await reading(page)).slice(1);
  const [shaded] = await drawn(page.locator("figure"), "95% interval", [0.6, 1]);
  expect([shaded[0][0] - lower, shaded.at(-1)[0] - upper].every((gap) => Math.abs(gap) < 0.008)).toBe(true);
  const withFew = await pull();
  await slider(page, "Lamps tested").press("End");
  expect(withFew).toBeGreaterThan(0.08);
  expect(await pull()).toBeLessThan(withFew / 2);
  const [after, early] = await explained(page, "Near 0.2", /is at ([\d.]+);.* was at (\d\.\d+)/);
  expect(await reading(page)).toContain("That holds the truth");
  expect(after).toBeLessThan(0.26);
  expect(early).toBeGreaterThan(0.35);
});

test("the walker rejects some proposals, stands for its hazard line, and fills the exact posterior", async () => {
  const page = await lesson("mcmc");
  const [map, lines, counts] = ["The map", "What each point stands for", "Count of visits"].map((title) =>
    figureOf(page, title),
  );
  await drag(page, "Start of the walk", [0.9, 0.9]);
  await press(page, "100 steps");
  for (let k = 1; k < 20; k++) await page.keyboard.press("Enter");
  const [[[last, first]]] = await drawn(map, "Walker", [0.5, 0.5]);
  const [[from, to]] = await drawn(lines, "Walker", [12, 0.5]);
  expect([from[1], to[1]]).toEqual([expect.closeTo(first, 3), expect.closeTo(last, 3)]);
  expect((await drawn(map, "Rejected", [1, 1])).length).toBeGreaterThan(5);
  const [exact] = await drawn(counts, "Exact posterior", [1, 1]);
  const bars = (await drawn(counts, "Visits", [1, 1])).map(peakOf);
  const total = (values) => values.reduce((a, b) => a + b);
  expect(total(bars.map(([x, y]) => Math.abs(y - heightAt(exact, x)))) / total(bars.map(([, y]) => y))).toBeLessThan(
    0.2,
  );
  const [visits, probability] = /In (\d+)%.* gives (\d+)%/.exec(await reading(page)).slice(1);
  expect(Math.abs(visits - probability)).toBeLessThan(6);
  const [accepted, short, long] = await explained(page, "Worse", /accepted (\d+)%.*?only (\d+)%.*fill (\d+)%/);
  expect([accepted > 85, short < 40, long > 80]).toEqual([true, true, true]);
});

test("a law is the sharper while it is true and confidently wrong when not, while the law-free answer holds", async () => {
  const page = await lesson("models");
  const turns = async () => {
    const [law, free] = [figureOf(page, "Assuming the law"), figureOf(page, "Assuming no law")];
    const [truth] = await drawn(law, "Truth", [12, 1]);
    const [lowest] = peakOf(truth.map(([x, y]) => [x, -y]));
    const bars = await Promise.all(
      [law, free].map(async (figure) => (await drawn(figure, "Interval for the turn", [12, 1]))[0]),
    );
    return { holds: bars.map(([[from], [to]]) => from <= lowest && lowest <= to), widths: bars.map(widthOf) };
  };
  const right = await turns();
  expect(right.holds).toEqual([true, true]);
  expect(right.widths[0]).toBeLessThan(right.widths[1] / 2);
  await drag(page, "True turning point", [0.6, 0.2]);
  expect((await turns()).holds).toEqual([false, true]);
  const [a, b, c, d] = await explained(
    page,
    "It closes in on a wrong age",
    /200 lamps.*?([\d.]+) and ([\d.]+).*3,200.*?([\d.]+) and ([\d.]+) months, which misses.*no law.*holds the truth/,
  );
  expect(d - c).toBeLessThan((b - a) / 2);
  expect((await turns()).widths[0]).toBeLessThan(right.widths[1] / 2);
});

test("two constant hazards never make a rising one, and two causes add up to a bathtub", async () => {
  const page = await lesson("mixtures");
  const [box, causes] = [page.locator("figure").first(), page.locator("figure").last()];
  for (const height of [0.02, 1]) {
    await drag(page, "Hazard of maker B", [0.2, height]);
    const [[a], [b], [whole]] = await Promise.all(
      ["Maker A", "Maker B", "Whole box"].map((name) => drawn(box, name, [12, 0.8])),
    );
    expect(whole[0][1]).toBeCloseTo((a[0][1] + b[0][1]) / 2, 2);
    expect(whole.slice(1).every(([, y], k) => y <= whole[k][1])).toBe(true);
    expect(whole.at(-1)[1]).toBeLessThan(whole[0][1] - 0.02);
  }
  const lowest = async () => {
    const [[flaws], [wear], [sum]] = await Promise.all(
      ["Flaws", "Wear", "Either cause"].map((name) => drawn(causes, name, [12, 0.8])),
    );
    for (const [k, [, y]] of sum.entries()) expect(y).toBeCloseTo(flaws[k][1] + wear[k][1], 3);
    return peakOf(sum.map(([x, y]) => [x, -y]))[0];
  };
  const before = await lowest();
  await slider(page, "Hazard of wear").press("PageDown");
  expect(await lowest()).toBeGreaterThan(before);
  await slider(page, "Hazard of wear").press("Home");
  expect(await lowest()).toBeGreaterThan(11.5);
  // After a year the odds on a poor lamp are 9·exp(-0.5·12), and the hazard is 0.3 + 0.5·0.022.
  expect(await explained(page, "About 0.3", /average, ([\d.]+), and ends at (\d\.\d+)/)).toEqual([0.75, 0.31]);
});

/** The lesson that teaches each term; the last row is taught by none. */
const TERMS = [
  ["censoring", /censor|Kaplan/i],
  ["turning-point", /turning point|interval|sample/i],
  ["prior", /prior|posterior|likelihood|Bayes/i],
  ["mcmc", /MCMC|proposal|chain/i],
  ["models", /\blaw\b|model|Weibull/i],
  ["mixtures", /mixture/i],
  [undefined, /parameter|median|unimodal|\bAIC|distribution|variance|quantile|\bconverge|\bbias/i],
];

test("on a dark phone, each lesson's handles move by finger and by key, it breaks no rule, and uses no untaught term", async () => {
  const page = await site.open("learn.html", PHONE);
  for (const [place, id] of LESSONS.entries()) {
    await page.locator(`hazard-lesson[lesson="${id}"]`).waitFor();
    for (const handle of await page.locator(".handle").all()) {
      const value = async () =>
        (await handle.getAttribute("aria-valuenow")) / (await handle.getAttribute("aria-valuemax"));
      await drag(page, await handle.getAttribute("aria-label"), [0.42, 0.42], "by touch");
      await expect.poll(value).toBeCloseTo(0.42, 1);
      const touched = await value();
      await handle.press((await handle.getAttribute("aria-orientation")) === "vertical" ? "ArrowDown" : "ArrowLeft");
      expect(await value(), id).toBeLessThan(touched);
    }
    await page.getByRole("radio").first().tap();
    await press(page, "Check my guess");
    await page.locator(".revealed b").waitFor();
    await still(page);
    const text = await page.locator("hazard-lesson .scope").innerText();
    const untaught = TERMS.filter(([taught]) => !LESSONS.slice(0, place + 1).includes(taught));
    expect
      .soft(
        untaught.flatMap(([, term]) => text.match(term) ?? []),
        id,
      )
      .toEqual([]);
    expect.soft(await accessibilityViolations(page), id).toEqual([]);
    expect.soft(await page.evaluate("document.documentElement.scrollWidth"), id).toBe(360);
    await page.getByRole("link", { name: /^Next/ }).tap();
  }
  await page.waitForURL(/index\.html/);
});

test("a lesson needs no second script unless it estimates, and says what is missing or misspelt", async () => {
  const elements = ['lesson="prior"', 'lesson="turning-point"', 'lesson="priors"', 'panels="pictures"'];
  const body = elements.map((given) => `<hazard-lesson ${given}></hazard-lesson>`).join("");
  const headers = { "content-security-policy": "default-src 'self'" };
  const page = await site.open(
    site.server.add("bare.html", `<!doctype html><script src="learn.js"></script>${body}`, headers),
  );
  await page.getByText("needs the script hazardscope.js").waitFor();
  expect(await page.getByRole("alert").allInnerTexts()).toEqual(
    [/hazardscope\.js/, /no lesson called “priors”/, /no panel called “pictures”/].map((cause) =>
      expect.stringMatching(cause),
    ),
  );
  expect(await page.getByRole("img", { name: /^The prior’s middle/ }).count()).toBe(1);
});
