import { expect, test } from "vitest";
import { answer, drawnChart, settled, useSite } from "./harness.js";

const site = useSite();
const TIMES = [7, 34, 42, 63, 64, 74, 83, 84, 91, 108];
const countWorkers = () => {
  window.workers = { started: 0, alive: 0 };
  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      window.workers.started++;
      window.workers.alive++;
    }
    terminate() {
      window.workers.alive--;
      super.terminate();
    }
  };
};

test("text content, src and the data property give the same answer", async () => {
  site.server.add("times.csv", `time\n${TIMES.join("\n")}\n`);
  const page = await site.host(`
    <hazard-scope panels="answer">
      time
      ${TIMES.join("\n      ")}
    </hazard-scope>
    <hazard-scope panels="answer" src="times.csv"></hazard-scope>
    <hazard-scope panels="answer"></hazard-scope>
    <script>document.querySelectorAll("hazard-scope")[2].data = { time: new Float64Array([${TIMES}]) };</script>`);
  const answers = await Promise.all([0, 1, 2].map((place) => answer(page.locator("hazard-scope").nth(place))));
  expect(answers[0]).not.toContain("cycles");
  expect(new Set(answers).size).toBe(1);
  expect(await page.evaluate(() => [location.hash, localStorage.length])).toEqual(["", 0]);
});

test("the element fires result, error and state-change, and follows its attributes", async () => {
  const page = await site.host(
    '<hazard-scope example="aarset" model="weibull" unit="h" seed="3" panels="answer"></hazard-scope>',
  );
  await settled(page);
  const seen = await page.locator("hazard-scope").evaluate(async (scope) => {
    const next = (type) => new Promise((resolve) => scope.addEventListener(type, ({ detail }) => resolve(detail)));
    const [changed, failed] = [next("state-change"), next("error")];
    scope.setAttribute("model", "weibul");
    const { name, message } = await failed;
    scope.state = { model: "exponential" };
    const { fit, posterior } = await next("result");
    return {
      state: structuredClone(await changed),
      name,
      message,
      scale: fit.parameters.scale.estimate,
      seed: posterior.request.seed,
    };
  });
  expect(seen).toMatchObject({ state: { example: "aarset", model: "weibul", unit: "h" }, name: "InputError", seed: 3 });
  expect(seen.message).toContain("weibul");
  // The mean of Aarset's fifty times.
  expect(seen.scale).toBeCloseTo(45.686, 3);
});

test("a fault in hidden data, or in its address, is still shown", async () => {
  const page = await site.host(
    '<hazard-scope panels="answer">4, -2, 9</hazard-scope><hazard-scope panels="answer" src="none.csv"></hazard-scope>',
  );
  await page
    .getByRole("alert")
    .filter({ hasText: /negative/i })
    .waitFor();
  await page
    .getByRole("alert")
    .filter({ hasText: "“none.csv” could not be loaded: the server answered 404" })
    .waitFor();
  expect(page.problems.splice(0)).toEqual([expect.stringContaining("404")]);
});

test("elements start when scrolled into view, and share one engine", async () => {
  const scopes = '<hazard-scope model="weibull" panels="answer"></hazard-scope>'.repeat(6);
  const page = await site.host(`<div style="height: 3000px"></div>${scopes}`, { before: countWorkers });
  await page.locator(".unstarted").last().waitFor({ state: "attached" });
  expect(await page.evaluate("workers.started")).toBe(0);
  for (const scope of await page.locator("hazard-scope").all()) {
    await scope.scrollIntoViewIfNeeded();
    await answer(scope);
  }
  expect(await page.evaluate("workers.alive")).toBeLessThanOrEqual(4);
});

test("an eager element answers without being scrolled into view", async () => {
  const page = await site.host('<p style="height: 5000px"></p><hazard-scope loading="eager"></hazard-scope>');
  expect(await answer(page)).toMatch(/bathtub/);
  expect(await page.evaluate("scrollY")).toBe(0);
});

test("a removed element frees the Workers for the next", async () => {
  const page = await site.host('<hazard-scope sampler="gibbs" chains="32" draws="100000" thin="50"></hazard-scope>');
  await page.getByRole("progressbar", { name: "Sampling the posterior" }).waitFor();
  await page.evaluate(() => document.body.replaceChildren(document.createElement("hazard-scope")));
  expect(await answer(page)).toContain("a bathtub");
});

test("the element runs under a strict content security policy", async () => {
  const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; img-src 'self'";
  const page = await site.host('<hazard-scope tab="diagnostics"></hazard-scope>', {
    headers: { "content-security-policy": policy },
  });
  expect(await answer(page)).toContain("a bathtub");
  await drawnChart(page, /^Rank plot/);
});

test("a host page's colours reach the charts, and lock disables controls", async () => {
  const page = await site.host(
    '<div style="--hs-bayes: rgb(0, 128, 0)"><hazard-scope lock="model data"></hazard-scope></div>',
  );
  await drawnChart(page, /^Hazard against age/);
  const isPainted = (abgr) => () =>
    page.getByRole("img", { name: /^Hazard against age/ }).evaluate((canvas, pixel) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).includes(pixel);
    }, abgr);
  expect(await isPainted(0xff008000)()).toBe(true);
  await settled(page);
  await page.evaluate(() => document.querySelector("div").style.setProperty("--hs-bayes", "rgb(0, 64, 0)"));
  await expect.poll(isPainted(0xff004000), { timeout: 60_000 }).toBe(true);
  expect(await page.getByLabel("Model", { exact: true }).isDisabled()).toBe(true);
  expect(await page.getByRole("textbox", { name: "Data", exact: true }).isEditable()).toBe(false);
});

test("a misspelt panel is named, and the others still show", async () => {
  const page = await site.host('<hazard-scope panels="answer hazzard"></hazard-scope>');
  expect(await answer(page)).toContain("a bathtub");
  expect(await page.getByRole("alert").innerText()).toMatch(/no panel called “hazzard”.*turning-point/);
});

test("malformed data from a script gets the engine's own message", async () => {
  const page = await site.host("<hazard-scope></hazard-scope>");
  await answer(page);
  for (const [data, message] of [
    [{ lower: [1, 2] }, '"upper" must be a list'],
    [{ time: null }, '"time" must be a list'],
    [{ time: [1, -2] }, "Row 2: the time is negative"],
  ]) {
    await page.locator("hazard-scope").evaluate((element, given) => void Object.assign(element, { data: given }), data);
    await page.locator(".lead [role=alert]", { hasText: message }).waitFor({ timeout: 30_000 });
  }
});
